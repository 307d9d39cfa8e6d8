#include "storage/file.hpp"

#include <fcntl.h>
#include <linux/magic.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <system_error>

#include "base/cancellation.hpp"
#include "base/error.hpp"

namespace lexcore {
namespace {

constexpr u64 kFlushEvery = 16 * kMiB;
constexpr u64 kLargestFolio = 2 * kMiB;
/// A job has three such files at most, and they are part of its overhead in the budget.
constexpr u64 kLargestScratchInMemory = 256 * kKiB;

bool can_write_in(const std::string& folder) { return access((folder + "/.").c_str(), W_OK) == 0; }

struct stat status_of(const File& file) {
  struct stat status {};
  if (fstat(file.descriptor(), &status) != 0) fail_system(file.name(), "examine");
  return status;
}

/// Waits until a pipe or a terminal is ready, and looks for a request to stop meanwhile.
void wait_until_ready(const File& file, bool writing) {
  constexpr int kPollMilliseconds = 100;
  pollfd ready{file.descriptor(), writing ? short{POLLOUT} : short{POLLIN}, 0};
  while (poll(&ready, 1, kPollMilliseconds) == 0) throw_if_cancelled();
}

/// Only a pipe or a terminal can make a call wait for long, and those have no offsets.
enum class Access { at_offset, in_sequence };

/// Repeats a read or write call until all bytes have moved or it returns 0.
template <class Call>
u64 transfer(const File& file, u64 bytes, bool writing, Access kind, const Call& call) {
  u64 done = 0;
  while (done < bytes) {
    throw_if_cancelled();
    if (kind == Access::in_sequence && current_stop_token().stop_possible())
      wait_until_ready(file, writing);
    const ssize_t moved = call(done);
    if (moved == 0) break;
    if (moved > 0) {
      done += moved;
    } else if (errno == EAGAIN) {
      wait_until_ready(file, writing);
    } else if (errno != EINTR) {
      fail_system(file.name(), writing ? "write" : "read");
    }
  }
  if (writing && done < bytes) fail("{}: cannot write: the device takes no more", file.name());
  return done;
}

/// Makes a call that flushes the file. Linux reports a failed write only once, so no error may be
/// passed over but that the file system lacks the call.
template <class Call>
void flush_or_fail(const File& file, const Call& call) {
  while (call() != 0) {
    if (errno == EINTR) continue;
    const int code = errno;
    if (code == EINVAL || code == ENOSYS || code == EOPNOTSUPP || code == ESPIPE) return;
    if (code == EROFS && (fcntl(file.descriptor(), F_GETFL) & O_ACCMODE) == O_RDONLY) return;
    errno = code;
    fail_system(file.name(), "write");
  }
}

/// O_DIRECT opens whatever alignment the device needs. This tries a read whose place, length and
/// buffer are aligned to a page and to nothing larger.
bool reads_single_pages(const File& direct) {
  struct alignas(2 * kPage) TwoPages {
    char first[kPage];
    char second[kPage];
  };
  const auto pages = std::make_unique<TwoPages>();
  const off_t offset = direct.size() > kPage ? kPage : 0;
  return pread(direct.descriptor(), pages->second, kPage, offset) >= 0;
}

}  // namespace

void fail_system(const std::string& name, std::string_view action) {
  const int code = errno;
  const char* way_out = "";
  if (code == ENOSPC || code == EDQUOT) way_out = "; free some space or use another disk";
  if (code == EFBIG) way_out = "; raise the limit on file size (ulimit -f)";
  fail("{}: cannot {}: {}{}", name, action, std::generic_category().message(code), way_out);
}

void check_readable(const std::string& path) {
  if (path != "-" && access(path.c_str(), R_OK) != 0) fail_system(path, "open");
}

bool is_in_memory(const std::string& folder) {
  struct statfs status {};
  return statfs(folder.c_str(), &status) == 0 &&
         (status.f_type == TMPFS_MAGIC || status.f_type == RAMFS_MAGIC);
}

File::File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {
  if (descriptor < 0 || descriptor >= kFirstOwnDescriptor) return;
  // A standard stream is closed, and what is meant for it must not land in this file.
  descriptor_ = fcntl(descriptor, F_DUPFD_CLOEXEC, kFirstOwnDescriptor);
  close(descriptor);
  if (descriptor_ < 0) fail_system(name_, "open");
}

File& File::operator=(File&& other) noexcept {
  if (is_open()) close(descriptor_);
  descriptor_ = std::exchange(other.descriptor_, -1);
  name_ = std::move(other.name_);
  cache_limit_ = other.cache_limit_;
  extent_ = other.extent_.load();
  return *this;
}

File::~File() {
  if (is_open()) close(descriptor_);
}

File File::open(const std::string& path) {
  const std::string name = path == "-" ? "<stdin>" : path;
  // open() would wait for the writer of a named pipe, and no request to stop could end that wait.
  std::error_code ignored;
  const bool polls = path != "-" && current_stop_token().stop_possible() &&
                     std::filesystem::is_fifo(path, ignored);
  const int descriptor =
      path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, kFirstOwnDescriptor)
                  : ::open(path.c_str(), O_RDONLY | O_CLOEXEC | (polls ? O_NONBLOCK : 0));
  if (descriptor < 0) fail_system(name, "open");
  File file(descriptor, name);
  if (polls) wait_until_ready(file, false);
  return file;
}

File File::scratch(const Resources& resources, u64 most_bytes) {
  const std::string& folder = resources.temp_dir;
  const std::string name = fmt::format("scratch folder {} ({})", folder, option("temp-dir"));
  // A wrong folder that the user has named is an error, however small the graph.
  if (most_bytes <= kLargestScratchInMemory &&
      (!resources.is_temp_dir_named || can_write_in(folder))) {
    File in_memory(memfd_create("lexcore", MFD_CLOEXEC), name);
    if (in_memory.is_open()) return in_memory;
  }
  int descriptor = ::open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
  if (descriptor < 0 && (errno == EOPNOTSUPP || errno == EISDIR)) {
    std::string path = folder + "/lexcore-XXXXXX";
    descriptor = mkostemp(path.data(), O_CLOEXEC);
    if (descriptor >= 0) unlink(path.c_str());
  }
  if (descriptor < 0) fail_system(name, "create a file");
  File file(descriptor, name);
  file.limit_cache(resources.budget.limit() / 2);
  return file;
}

File File::duplicate(const std::string& name) const {
  const int descriptor = fcntl(descriptor_, F_DUPFD_CLOEXEC, kFirstOwnDescriptor);
  if (descriptor < 0) fail_system(name_, "open");
  File twin(descriptor, name.empty() ? name_ : name);
  twin.limit_cache(cache_limit_);
  return twin;
}

std::string File::proc_path() const { return fmt::format("/proc/self/fd/{}", descriptor_); }

File File::direct() const {
  File twin(::open(proc_path().c_str(), O_RDONLY | O_DIRECT | O_CLOEXEC), name_);
  if (!twin.is_open()) return duplicate();
  // A direct read of a dirty page would first have to wait for it.
  flush_or_fail(*this, [&] { return fdatasync(descriptor_); });
  if (!reads_single_pages(twin)) return duplicate();
  posix_fadvise(descriptor_, 0, 0, POSIX_FADV_DONTNEED);
  return twin;
}

void File::limit_cache(u64 bytes) {
  cache_limit_ = bytes;
  extent_ = size();
}

bool File::is_regular() const { return S_ISREG(status_of(*this).st_mode); }

u64 File::size() const { return status_of(*this).st_size; }

u64 File::position() const { return lseek(descriptor_, 0, SEEK_CUR); }

void File::seek(u64 position) const {
  if (lseek(descriptor_, static_cast<off_t>(position), SEEK_SET) < 0) fail_system(name_, "read");
}

void File::read_at(u64 offset, void* data, u64 bytes) const {
  const u64 got = transfer(*this, bytes, false, Access::at_offset, [&](u64 done) {
    return pread(descriptor_, static_cast<char*>(data) + done, bytes - done,
                 static_cast<off_t>(offset + done));
  });
  if (got < bytes) fail("{}: the file is cut off at byte {}", name_, offset + got);
  note_read(offset, bytes);
}

void File::write_at(u64 offset, const void* data, u64 bytes) {
  for (u64 start = 0; start < bytes; start += kFlushEvery) {
    const u64 piece = std::min(kFlushEvery, bytes - start);
    transfer(*this, piece, true, Access::at_offset, [&](u64 done) {
      return pwrite(descriptor_, static_cast<const char*>(data) + start + done, piece - done,
                    static_cast<off_t>(offset + start + done));
    });
    note_written(offset + start, piece);
  }
}

u64 File::read(void* data, u64 bytes) const {
  return transfer(*this, bytes, false, Access::in_sequence, [&](u64 done) {
    return ::read(descriptor_, static_cast<char*>(data) + done, bytes - done);
  });
}

void File::write(const void* data, u64 bytes) {
  transfer(*this, bytes, true, Access::in_sequence, [&](u64 done) {
    return ::write(descriptor_, static_cast<const char*>(data) + done, bytes - done);
  });
  note_written(extent_, bytes);
}

void File::expect_read(u64 offset, u64 bytes) const {
  if (!is_uncached()) return;
  posix_fadvise(descriptor_, static_cast<off_t>(offset), static_cast<off_t>(bytes),
                POSIX_FADV_WILLNEED);
}

void File::reserve(u64 bytes) {
  errno = bytes == 0 ? 0 : posix_fallocate(descriptor_, 0, static_cast<off_t>(bytes));
  if (errno != 0) fail_system(name_, "reserve space");
  extent_ = size();
}

void File::release(u64 offset, u64 bytes) {
  if (!is_uncached()) return;  // A file small enough to stay cached is not worth the calls.
  fallocate(descriptor_, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, static_cast<off_t>(offset),
            static_cast<off_t>(bytes));
}

void File::note_read(u64 offset, u64 bytes) const {
  if (!is_uncached()) return;
  // The kernel drops whole folios only, so drop those that this read has left behind.
  const u64 begin = round_down(
      std::max(saturating_sub(offset, kLargestFolio), cached_start_.load()), kLargestFolio);
  const u64 end = round_down(offset + bytes, kLargestFolio);
  if (end > std::max(offset, begin)) {
    posix_fadvise(descriptor_, static_cast<off_t>(begin), static_cast<off_t>(end - begin),
                  POSIX_FADV_DONTNEED);
  }
}

void File::note_written(u64 offset, u64 bytes) {
  for (u64 seen = extent_; seen < offset + bytes;)
    extent_.compare_exchange_weak(seen, offset + bytes);
  if (!is_uncached() || (unflushed_ += bytes) < kFlushEvery) return;
  unflushed_ = 0;
  // Wait for the previous flush, drop what it made clean, and start the next.
  flush_or_fail(*this,
                [&] { return sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WAIT_BEFORE); });
  posix_fadvise(descriptor_, 0, 0, POSIX_FADV_DONTNEED);
}

void File::sync() const {
  flush_or_fail(*this, [&] { return fsync(descriptor_); });
}

void File::check_close() const {
  // The file system is asked at the close of every descriptor, not only of the last.
  File twin = duplicate();
  if (close(std::exchange(twin.descriptor_, -1)) != 0 && errno != EINTR) {
    fail_system(name_, "write");
  }
}

CachedStart::CachedStart(const File& file, u64 bytes, Budget& budget)
    : file_(file), charge_(budget, bytes) {
  file.cached_start_ = bytes;
}

CachedStart::~CachedStart() {
  file_.cached_start_ = 0;
  posix_fadvise(file_.descriptor(), 0, 0, POSIX_FADV_DONTNEED);
}

}  // namespace lexcore
