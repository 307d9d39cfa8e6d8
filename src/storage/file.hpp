// Files read and written at explicit offsets, by any number of threads.
#pragma once

#include <atomic>
#include <span>
#include <string>

#include "base/resources.hpp"

namespace lexcore {

/// Descriptors below this are the standard streams', even while those are closed.
inline constexpr int kFirstOwnDescriptor = 3;

/// Throws "NAME: cannot ACTION: reason" for the current errno.
[[noreturn]] void fail_system(const std::string& name, std::string_view action);

/// Throws unless the input exists and may be read. Opens nothing, so a FIFO is not disturbed.
void check_readable(const std::string& path);

/// Whether the folder's files live in RAM.
bool is_in_memory(const std::string& folder);

class File {
 public:
  static constexpr u64 kAnySize = ~u64{0};

  File() = default;
  /// Takes over the descriptor. `name` is what messages call the file.
  File(int descriptor, std::string name);
  File(File&& other) noexcept { *this = std::move(other); }
  File& operator=(File&& other) noexcept;
  ~File();

  /// For reading. "-" is standard input.
  static File open(const std::string& path);
  /// A file without a name, so that it vanishes with the process however that ends. One that is
  /// known to stay small is in memory.
  static File scratch(const Resources& resources, u64 most_bytes = kAnySize);

  /// A second handle, under another name if one is given.
  [[nodiscard]] File duplicate(const std::string& name = "") const;
  /// A second handle whose page-aligned reads bypass the page cache, where the file system can.
  [[nodiscard]] File direct() const;

  /// Once the file outgrows `bytes`, what is read or written leaves the page cache again. A job
  /// then runs as it would on a machine the size of its budget.
  void limit_cache(u64 bytes);
  [[nodiscard]] bool is_uncached() const { return extent_ > cache_limit_; }

  [[nodiscard]] int descriptor() const { return descriptor_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  /// A path that leads to the open file, if /proc is mounted.
  [[nodiscard]] std::string proc_path() const;
  [[nodiscard]] bool is_open() const { return descriptor_ >= 0; }
  [[nodiscard]] bool is_regular() const;
  [[nodiscard]] u64 size() const;
  [[nodiscard]] u64 position() const;
  void seek(u64 position) const;

  /// Reads all the bytes or throws.
  void read_at(u64 offset, void* data, u64 bytes) const;
  void write_at(u64 offset, const void* data, u64 bytes);
  /// Reads on from the current position, and stops short only at the end.
  u64 read(void* data, u64 bytes) const;
  /// Writes on from the current position.
  void write(const void* data, u64 bytes);

  template <class T>
  void read_at(u64 offset, std::span<T> items) const {
    read_at(offset, items.data(), items.size_bytes());
  }
  template <class T>
  void write_at(u64 offset, std::span<T> items) {
    write_at(offset, items.data(), items.size_bytes());
  }

  /// Starts to fetch a range from the device, if the file is uncached and it will soon be read.
  void expect_read(u64 offset, u64 bytes) const;
  /// Claims disk blocks, so that a write through a mapping cannot fail.
  void reserve(u64 bytes);
  /// Gives back the disk blocks of a range that will not be read again.
  void release(u64 offset, u64 bytes);
  /// Accounts for a range that was read, or written, through a mapping.
  void note_read(u64 offset, u64 bytes) const;
  void note_written(u64 offset, u64 bytes);
  void sync() const;
  /// Throws what closing the file would report, and leaves it open. NFS tells of a full quota then.
  void check_close() const;

 private:
  friend class CachedStart;

  int descriptor_ = -1;
  std::string name_;
  u64 cache_limit_ = ~u64{0};
  mutable std::atomic<u64> cached_start_ = 0;
  std::atomic<u64> extent_ = 0;
  std::atomic<u64> unflushed_ = 0;
};

/// While it lives, what is read of an uncached file's first bytes stays in the page cache, at the
/// budget's expense.
class CachedStart {
 public:
  CachedStart(const File& file, u64 bytes, Budget& budget);
  CachedStart(const CachedStart&) = delete;
  CachedStart& operator=(const CachedStart&) = delete;
  ~CachedStart();

 private:
  const File& file_;
  Charge charge_;
};

}  // namespace lexcore
