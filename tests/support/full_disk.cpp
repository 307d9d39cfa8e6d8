// Preloaded into the program, makes the disk fill after DISK_ROOM bytes of writes to files.
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>

namespace {

bool has_room(int descriptor, size_t bytes) {
  static const char* const text = std::getenv("DISK_ROOM");
  static std::atomic<long> room = text == nullptr ? 0 : std::strtol(text, nullptr, 10);
  struct stat status {};
  fstat(descriptor, &status);
  if (!S_ISREG(status.st_mode) || (room -= static_cast<long>(bytes)) >= 0) return true;
  errno = ENOSPC;
  return false;
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

ssize_t write(int fd, const void* buf, size_t n) {
  return has_room(fd, n) ? syscall(SYS_write, fd, buf, n) : -1;
}

ssize_t pwrite(int fd, const void* buf, size_t n, off_t offset) {
  return has_room(fd, n) ? syscall(SYS_pwrite64, fd, buf, n, offset) : -1;
}

int posix_fallocate(int descriptor, off_t offset, off_t bytes) {
  return has_room(descriptor, bytes) && syscall(SYS_fallocate, descriptor, 0, offset, bytes) == 0
             ? 0
             : errno;
}
}
#pragma GCC visibility pop
