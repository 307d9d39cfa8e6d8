// Preloaded into the program, makes the system fail in the ways that the words in FAULTS name:
//
//   close, fdatasync, sync_file_range   The call fails on a file, with the number in FAULT_ERRNO.
//   no-tmpfile    The file system has no files without names, as NFS has none.
//   no-links      Nor has it hard links.
//   no-proc       /proc is not mounted.
//   alignment     Direct reads need 64 KiB alignment; with "late", all but those of the first page
//                 or two do. There is no io_uring, whose reads could not be intercepted.
//   stale         Reading a manifest fails; with "late", only from the second time on.
//   rival         The file "rival" becomes the manifest just before this process's own would.
#include <linux/fcntl.h>  // The constants, without the declarations that fortify open().
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdarg>
#include <cstdlib>
#include <string>
#include <string_view>

namespace {

bool has_fault(const std::string& word) {
  const char* words = std::getenv("FAULTS");
  return words != nullptr &&
         (" " + std::string(words) + " ").find(" " + word + " ") != std::string::npos;
}

int refuse(int code) {
  errno = code;
  return -1;
}

int chosen_error() {
  const char* number = std::getenv("FAULT_ERRNO");
  return refuse(number == nullptr ? EIO : static_cast<int>(std::strtol(number, nullptr, 10)));
}

long flags_of(int descriptor) { return syscall(SYS_fcntl, descriptor, F_GETFL); }

bool is_manifest(int descriptor) {
  std::array<char, 4096> path{};
  const std::string link = "/proc/self/fd/" + std::to_string(descriptor);
  return readlink(link.c_str(), path.data(), path.size() - 1) > 0 &&
         std::string_view(path.data()).ends_with("/manifest");
}

bool is_hidden(std::string_view path) { return path.starts_with("/proc/") && has_fault("no-proc"); }

void let_rival_win(const char* target) {
  if (std::string_view(target).ends_with("/manifest") && has_fault("rival")) {
    syscall(SYS_renameat2, AT_FDCWD, "rival", AT_FDCWD, target, 0);
  }
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

int open(const char* path, int flags, ...) {
  const bool is_nameless = (flags & O_TMPFILE) == O_TMPFILE;
  va_list rest;
  va_start(rest, flags);
  const int mode = is_nameless || (flags & O_CREAT) != 0 ? va_arg(rest, int) : 0;
  va_end(rest);
  if (is_nameless && has_fault("no-tmpfile")) return refuse(EOPNOTSUPP);
  if (is_hidden(path)) return refuse(ENOENT);
  return static_cast<int>(syscall(SYS_openat, AT_FDCWD, path, flags, mode));
}

int access(const char* name, int type) noexcept {
  if (is_hidden(name)) return refuse(ENOENT);
  return static_cast<int>(syscall(SYS_faccessat, AT_FDCWD, name, type));
}

int linkat(int fromfd, const char* from, int tofd, const char* to, int flags) noexcept {
  let_rival_win(to);
  if (is_hidden(from)) return refuse(ENOENT);
  if (has_fault("no-links")) return refuse(EPERM);
  return static_cast<int>(syscall(SYS_linkat, fromfd, from, tofd, to, flags));
}

int close(int fd) {
  const bool fails = has_fault("close") && (flags_of(fd) & O_ACCMODE) != O_RDONLY;
  const auto status = static_cast<int>(syscall(SYS_close, fd));
  return fails ? chosen_error() : status;
}

int fdatasync(int fildes) {
  return has_fault("fdatasync") ? chosen_error() : static_cast<int>(syscall(SYS_fdatasync, fildes));
}

int sync_file_range(int descriptor, off_t offset, off_t bytes, unsigned flags) {
  if (has_fault("sync_file_range")) return chosen_error();
  return static_cast<int>(syscall(SYS_sync_file_range, descriptor, offset, bytes, flags));
}

int io_uring_queue_init(unsigned /*entries*/, void* /*ring*/, unsigned /*flags*/) {
  return -ENOSYS;
}

ssize_t pread(int fd, void* buf, size_t nbytes, off_t offset) {
  constexpr size_t kAlignment = 1 << 16;
  constexpr off_t kPage = 4096;
  if ((flags_of(fd) & O_DIRECT) != 0 && (offset | nbytes) % kAlignment != 0 &&
      has_fault("alignment") && (offset > kPage || !has_fault("late"))) {
    return refuse(EINVAL);
  }
  return syscall(SYS_pread64, fd, buf, nbytes, offset);
}

ssize_t read(int fd, void* buf, size_t nbytes) {
  static std::atomic<int> readings = 0;
  if (has_fault("stale") && is_manifest(fd) && lseek(fd, 0, SEEK_CUR) == 0 &&
      (++readings > 1 || !has_fault("late"))) {
    return refuse(ESTALE);
  }
  return syscall(SYS_read, fd, buf, nbytes);
}
}
#pragma GCC visibility pop
