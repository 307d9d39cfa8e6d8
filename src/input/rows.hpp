// Delimited text as rows of fields, with CSV quoting and any kind of line end.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "input/source.hpp"

namespace lexcore {

inline constexpr u64 kMaxColumns = 1 << 14;

struct Dialect {
  char delimiter = ' ';  ///< ' ' stands for any run of blanks.
  bool comments = true;  ///< Lines that start with # or % are comments.
  bool tidy = true;      ///< Drop blanks around fields, and byte-order marks before rows.
};

/// For people: "tab", "space", or the character itself, escaped if it does not print.
std::string delimiter_name(char delimiter);

class RowSplitter {
 public:
  enum class Kind {
    row,
    comment,    ///< Its text, mark included, is the only field.
    blank,      ///< No field holds anything.
    unclosed,   ///< The text ends inside quotes.
    misquoted,  ///< Text follows a closing quote.
  };

  explicit RowSplitter(const Dialect& dialect) : dialect_(dialect) {}

  /// Splits the row that starts at `at`, and moves `at` past its line end.
  Kind split(const char*& at, const char* end);

  /// Valid until the next split. Fields past kMaxColumns are left out.
  [[nodiscard]] const std::vector<std::string_view>& fields() const { return fields_; }
  /// How many fields there are, up to the last that holds anything.
  [[nodiscard]] size_t filled() const;

  /// What is wrong with a row that is unclosed or misquoted.
  static const char* problem(Kind kind);

 private:
  bool read_quoted(const char*& at, const char* end, std::string_view& field);
  std::string_view read_plain(const char*& at, const char* end) const;
  [[nodiscard]] bool is_padding(char c) const;

  Dialect dialect_;
  std::vector<std::string_view> fields_;
  std::deque<std::string> unescaped_;
};

/// Whole rows of an input. The text ends with a line end, and 32 readable bytes follow it.
struct Chunk {
  std::string buffer;
  std::string_view text;
  Place start;
  bool lacked_line_end = false;  ///< The input ended here, in the middle of a line.

  /// The place of a byte of `text`. Takes a scan, so it is for messages.
  [[nodiscard]] Place place_of(const char* at) const;
};

/// Cuts an input into chunks that threads can parse apart.
class Chunker {
 public:
  Chunker(Source& source, const Dialect& dialect) : source_(source), splitter_(dialect) {}

  /// Returns false at the end.
  bool next(Chunk& chunk);

  /// Calls `parse(chunk, worker)` on all the rest. A plain file is also read on all threads.
  void for_each(unsigned threads, const std::function<void(const Chunk&, unsigned)>& parse);

 private:
  u64 whole_rows(std::string_view text);
  /// Makes a chunk, which may be empty, of what was left over and a block that is in its buffer.
  void cut(Chunk& chunk, u64 block_bytes);

  Source& source_;
  RowSplitter splitter_;
  std::string rest_;
  bool ended_ = false;
};

/// Reads rows one at a time, passing over blank ones.
class RowReader {
 public:
  RowReader(Source& source, const Dialect& dialect)
      : chunker_(source, dialect), splitter_(dialect) {}

  /// Returns false at the end.
  bool next();

  [[nodiscard]] const std::vector<std::string_view>& fields() const { return splitter_.fields(); }
  [[nodiscard]] size_t filled() const { return splitter_.filled(); }
  [[nodiscard]] Place place();
  [[nodiscard]] bool lacked_line_end() const { return chunk_.lacked_line_end && rest_.empty(); }

 private:
  Chunker chunker_;
  RowSplitter splitter_;
  Chunk chunk_;
  std::string_view rest_;
  const char* row_ = nullptr;
  const char* counted_ = nullptr;  ///< The lines before this are in chunk_.start.
};

}  // namespace lexcore
