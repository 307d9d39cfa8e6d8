// Blank-separated words, line by line, for formats whose lines may be of any length.
#pragma once

#include <optional>
#include <string_view>

#include "base/text.hpp"
#include "input/source.hpp"

namespace lexcore {

class Tokens {
 public:
  /// `comment_marks` are the characters that open a comment at the start of a line.
  /// `separator` counts as one more kind of blank.
  Tokens(Source& source, std::string_view comment_marks, char separator = ' ')
      : source_(source), marks_(comment_marks), separator_(separator), line_(source.place().line) {}

  /// From here on, only the separator parts words, and a quoted word may hold line breaks.
  void keep_spaces() { keeps_spaces_ = true; }

  /// From here on, a backslash may stand before a quote inside a quoted word.
  void allow_escaped_quotes() { has_escapes_ = true; }

  /// Moves to the next line that is not a comment, blank or not. Returns false at the end.
  bool next_line();
  /// The line's next word, without its quotes if it has any. Valid until the next call.
  std::optional<std::string_view> word();
  /// The next word, on this line or a later one. Nothing only at the end.
  std::optional<std::string_view> word_on_any_line();
  /// The line's remaining words, joined by spaces.
  std::string rest_of_line();
  /// The next word, which must be able to name a vertex.
  std::optional<std::string_view> name();
  /// The next word, which must be a whole number; `what` names it in the error.
  u64 number(std::string_view what);
  [[nodiscard]] u64 to_number(std::string_view text, std::string_view what) const;
  /// A vertex number, from 1 to `count`.
  [[nodiscard]] u64 to_vertex(std::optional<std::string_view> text, u64 count) const;

  /// Leaves the source at the start of the next line.
  void finish();

  [[nodiscard]] Place place() const { return {source_.name(), line_}; }

 private:
  /// Whether a byte is there, after refilling the window if need be.
  bool has(u64 ahead = 0);
  [[nodiscard]] bool parts_words(char c) const {
    return c == separator_ || (is_blank(c) && !keeps_spaces_);
  }
  void check_length(u64 length) const;
  bool is_at_escaped_quote();
  std::string_view quoted_word();
  void pass_blanks();
  void pass_line();

  Source& source_;
  std::string_view marks_;
  char separator_;
  std::string_view window_;
  u64 at_ = 0;
  u64 line_;
  bool started_ = false;
  bool keeps_spaces_ = false;
  bool has_escapes_ = false;
  std::string unquoted_;
};

}  // namespace lexcore
