// Where results go: buffered, compressed if the name ends in .zst or .gz, and atomic.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "storage/atomic_file.hpp"
#include "storage/encoders.hpp"

namespace lexcore {

class Output {
 public:
  /// Appends a row, without its line end. Each run of consecutive rows gets a copy of it.
  using RowFormat = std::function<void(u64 row, std::string& text)>;
  static constexpr u64 kRowsPerTask = 4096;

  Output(Budget& budget, const std::string& path);

  [[nodiscard]] unsigned threads() const { return threads_; }
  /// Formats the rows on all threads.
  void write_rows(u64 count, const RowFormat& format);

  /// Append to this, then call end_row().
  [[nodiscard]] std::string& text() { return buffer_; }
  void end_row() {
    buffer_ += '\n';
    flush_if_full();
  }
  void flush_if_full() {
    if (buffer_.size() >= kBufferBytes) flush();
  }
  void write(std::string_view text);
  /// The file itself, for a caller that writes at offsets. Null if it is compressed or a stream.
  [[nodiscard]] File* seekable_file() {
    return is_plain_ && !destination_.is_in_place() ? &destination_.file() : nullptr;
  }
  void commit();

 private:
  static constexpr u64 kBufferBytes = 128 * kKiB;

  void flush();

  AtomicFile destination_;
  unsigned threads_;
  bool is_plain_ = false;
  Charge charge_;
  std::unique_ptr<Encoder> encoder_;
  std::string buffer_;
};

}  // namespace lexcore
