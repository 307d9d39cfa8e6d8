// The first rows of a delimited file, from which its layout is worked out.
#pragma once

#include <string>
#include <vector>

#include "input/rows.hpp"

namespace lexcore {

struct SampleRow {
  std::vector<std::string> fields;  ///< Up to the last that holds anything.
  size_t width = 0;                 ///< With the empty ones after it.
  u64 line = 0;
  u64 comments_above = 0;
  bool gap_follows = false;  ///< A blank line comes next.

  /// Empty past the end.
  [[nodiscard]] std::string_view at(size_t column) const {
    return column < fields.size() ? std::string_view(fields[column]) : std::string_view();
  }
};

struct Sample {
  std::vector<SampleRow> rows;
  std::string last_comment;  ///< The one just above the first row, without its mark.
  bool is_whole = false;     ///< The input has no more rows.
};

/// Whole lines from the front of an input, left unread.
struct Head {
  std::string text;
  u64 first_line = 1;
  bool is_whole = false;

  /// Consumes leading comments and blank lines only where they would fill the head.
  Head(Source& source, bool comments);
  Head() = default;

  [[nodiscard]] Sample split(const Dialect& dialect) const;
};

/// A number in any spelling, a decimal comma included.
bool is_numeric(std::string_view text);

/// The delimiter of a table. Throws where two readings are equally good.
char detect_delimiter(const Head& head, bool comments, const std::string& file);

/// Consumes a spreadsheet's "sep=;" line, if that is what comes next, and returns its character.
std::optional<char> take_separator_line(Source& source, Monitor& monitor);

}  // namespace lexcore
