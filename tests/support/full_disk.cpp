// Preloaded into the program, makes the disk fill after DISK_ROOM bytes of writes to files.
#include <sys/stat.h>
#include <sys/syscall.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>

extern "C" long syscall(long number, ...) noexcept;

namespace {

bool has_room(int descriptor, size_t bytes) {
  static std::atomic<long> room = std::strtol(std::getenv("DISK_ROOM"), nullptr, 10);
  struct stat status {};
  fstat(descriptor, &status);
  if (!S_ISREG(status.st_mode) || (room -= static_cast<long>(bytes)) >= 0) return true;
  errno = ENOSPC;
  return false;
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

ssize_t write(int descriptor, const void* data, size_t bytes) {
  return has_room(descriptor, bytes) ? syscall(SYS_write, descriptor, data, bytes) : -1;
}

ssize_t pwrite(int descriptor, const void* data, size_t bytes, off_t offset) {
  return has_room(descriptor, bytes) ? syscall(SYS_pwrite64, descriptor, data, bytes, offset) : -1;
}

int posix_fallocate(int descriptor, off_t offset, off_t bytes) {
  return has_room(descriptor, bytes) && syscall(SYS_fallocate, descriptor, 0, offset, bytes) == 0
             ? 0
             : errno;
}
}
#pragma GCC visibility pop
