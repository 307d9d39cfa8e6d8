// An input read once, front to back, with a look ahead: so pipes work as files do.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/error.hpp"
#include "storage/file.hpp"

namespace lexcore {

inline constexpr u64 kMaxLineBytes = kMiB;
inline constexpr u64 kMaxNameBytes = 65535;

class ByteStream {
 public:
  virtual ~ByteStream() = default;
  /// Returns 0 only at the end.
  virtual u64 read_some(char* data, u64 bytes) = 0;
  /// The file that it gives unchanged, from that file's position on, if there is one.
  [[nodiscard]] virtual const File* plain_file() const { return nullptr; }
};

/// Thrown by a ByteStream, which knows the cause. Its Source adds the file and line.
class StreamError : public Error {
 public:
  using Error::Error;
};

/// Bytes of a regular file, which several threads can read at once.
struct FileRange {
  const File* file;
  u64 begin;
  u64 end;
};

class Source {
 public:
  /// The bytes of a file, as they are.
  explicit Source(File file);
  Source(std::string name, std::unique_ptr<ByteStream> stream)
      : name_(std::move(name)), stream_(std::move(stream)) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  /// The line that the next byte is on.
  [[nodiscard]] Place place() const { return {name_, line_}; }

  /// The next bytes, left unread. Fewer than asked for only at the end.
  std::string_view peek(u64 bytes);
  /// Passes over bytes that peek() has shown, which must not end between a CR and its LF.
  void skip(u64 bytes);
  /// The same, without counting lines.
  void skip_binary(u64 bytes) { start_ += bytes; }
  /// Reads without counting lines. Fewer bytes than asked for only at the end.
  u64 read(char* data, u64 bytes);

  /// Where the unread bytes lie as they are in a regular file, hands over its whole blocks of this
  /// size, which then count as read.
  std::optional<FileRange> take_blocks(u64 block_bytes);

  /// Counts the lines in text that read() returned.
  void count_lines(std::string_view text);

 private:
  u64 pull(char* data, u64 bytes, std::string_view uncounted);

  std::string name_;
  std::unique_ptr<ByteStream> stream_;
  std::string ahead_;
  u64 start_ = 0;  ///< Of the unread part of ahead_.
  u64 line_ = 1;
  bool ended_ = false;
};

/// The rest of the source as a scratch file, for what must be read twice or out of order.
File copy_to_scratch(Source& source, const Resources& resources);

}  // namespace lexcore
