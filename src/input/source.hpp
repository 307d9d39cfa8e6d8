// An input read once, front to back, with a look ahead: so pipes work as files do.
// Its bytes come through a chain of Boost.Iostreams devices and filters: see chain.hpp.
#pragma once

#include <boost/iostreams/categories.hpp>
#include <functional>
#include <ios>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/error.hpp"
#include "storage/file.hpp"

namespace lexcore {

inline constexpr u64 kMaxLineBytes = kMiB;
inline constexpr u64 kMaxNameBytes = 65535;

/// What the `read` of a device or filter returns at the end.
inline constexpr std::streamsize kEndOfStream = -1;

/// A Boost.Iostreams device that stands for one of any type. as_device() makes one.
struct AnyDevice {
  using char_type = char;
  using category = boost::iostreams::source_tag;

  std::function<std::streamsize(char*, std::streamsize)> read;
};

/// Thrown by a device or filter, which knows the cause. The Source adds the file and line.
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
  /// The rest of a caller's stream, which must outlive this.
  Source(std::string name, std::istream& stream);
  Source(std::string name, AnyDevice device) : name_(std::move(name)), chain_(std::move(device)) {}
  Source(Source&&) = default;
  Source& operator=(Source&&) = default;

  /// Hands over the unread bytes as a device. Nothing is left to read here.
  AnyDevice take_unread();
  /// Lets go of the chain, and so of a decoder's memory. Nothing is left to read.
  void close();

  [[nodiscard]] const std::string& name() const { return name_; }
  /// The line that the next byte is on.
  [[nodiscard]] Place place() const { return {name_, line_}; }

  /// The next bytes, left unread. Fewer than asked for only at the end.
  std::string_view peek(u64 bytes);
  /// Passes over bytes that peek() has shown, which must not end between a CR and its LF.
  void skip(u64 bytes);
  /// Reads without counting lines. Fewer bytes than asked for only at the end.
  u64 read(char* data, u64 bytes);

  /// Where the unread bytes lie as they are in a regular file, hands over its whole blocks of this
  /// size, which then count as read.
  std::optional<FileRange> take_blocks(u64 block_bytes);

  /// Counts the lines in text that read() returned.
  void count_lines(std::string_view text);

 private:
  explicit Source(const std::shared_ptr<File>& file);
  u64 pull(char* data, u64 bytes, std::string_view uncounted);

  std::string name_;
  AnyDevice chain_;
  std::shared_ptr<const File> plain_file_;  ///< Set while the chain is a file and nothing more.
  std::string ahead_;
  u64 start_ = 0;  ///< Of the unread part of ahead_.
  u64 line_ = 1;
  bool ended_ = false;
};

/// The rest of the source as a scratch file, for what must be read twice or out of order.
File copy_to_scratch(Source& source, const Resources& resources);

}  // namespace lexcore
