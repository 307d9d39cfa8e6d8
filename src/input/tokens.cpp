#include "input/tokens.hpp"

#include "base/kernels.hpp"
#include "input/edge_batch.hpp"

namespace lexcore {

bool Tokens::has(u64 ahead) {
  if (at_ + ahead < window_.size()) return true;
  const u64 kept = at_ > 0 && window_[at_ - 1] == '\r' ? 1 : 0;  // Never part a CR from its LF.
  source_.skip(at_ - kept);
  at_ = kept;
  window_ = source_.peek(2 * kMaxNameBytes);
  return at_ + ahead < window_.size();
}

void Tokens::pass_blanks() {
  for (u64 passed = 0; has() && parts_words(window_[at_]); ++at_) {
    if (++passed > kMaxLineBytes) place().fail("more than {} blanks in a row", kMaxLineBytes);
  }
}

void Tokens::pass_line() {
  for (u64 passed = 0; has() && !is_line_end(window_[at_]); ++at_) {
    if (++passed > kMaxLineBytes) {
      place().fail("the line is longer than the limit of {} bytes", kMaxLineBytes);
    }
  }
  if (!has()) return;
  if (window_[at_++] == '\r' && has() && window_[at_] == '\n') ++at_;
  ++line_;
}

bool Tokens::next_line() {
  if (std::exchange(started_, true)) pass_line();
  for (; has(); pass_line()) {
    pass_blanks();
    if (!has() || marks_.find(window_[at_]) == std::string_view::npos) return true;
  }
  return false;
}

void Tokens::check_length(u64 length) const {
  if (length > kMaxNameBytes) {
    place().fail("a word is longer than the limit of {} bytes", kMaxNameBytes);
  }
}

/// A word may also end in a backslash, as "C:\" does: then no quote is left to close it.
bool Tokens::is_at_escaped_quote() {
  if (window_[at_] != '\\' || !has(1) || window_[at_ + 1] != '"') return false;
  bool is_closed_later = false;
  for (u64 i = 2; i < kMaxNameBytes && has(i) && !is_line_end(window_[at_ + i]); ++i) {
    if (window_[at_ + i] != '"') continue;
    if (!is_blank(window_[at_ + 2])) return true;
    if (window_[at_ + i - 1] != '\\') is_closed_later = !is_closed_later;
  }
  return is_closed_later;
}

std::string_view Tokens::quoted_word() {
  unquoted_.clear();
  for (++at_; has() && (keeps_spaces_ || !is_line_end(window_[at_])); ++at_) {
    if (has_escapes_ && is_at_escaped_quote()) {
      ++at_;
    } else if (window_[at_] == '"') {
      ++at_;
      if (!has() || window_[at_] != '"') {
        line_ += kernels().count_lines(unquoted_.data(), unquoted_.size());
        return unquoted_;
      }
    }
    check_length((unquoted_ += window_[at_]).size());
  }
  place().fail("a quote is never closed");
}

std::optional<std::string_view> Tokens::word() {
  pass_blanks();
  if (!has() || is_line_end(window_[at_])) return std::nullopt;
  if (window_[at_] == '"') return quoted_word();
  u64 length = 0;
  while (has(length) && !is_line_end(window_[at_ + length]) &&
         !parts_words(window_[at_ + length])) {
    check_length(++length);
  }
  return window_.substr(std::exchange(at_, at_ + length), length);
}

std::optional<std::string_view> Tokens::word_on_any_line() {
  std::optional<std::string_view> text = started_ ? word() : std::nullopt;
  while (!text && next_line()) text = word();
  return text;
}

std::string Tokens::rest_of_line() {
  std::string text;
  while (const auto next = word()) {
    text.append(text.empty() ? "" : " ").append(*next);
    check_length(text.size());
  }
  return text;
}

std::optional<std::string_view> Tokens::name() {
  const auto text = word();
  if (text) check_name(*text, place());
  return text;
}

u64 Tokens::number(std::string_view what) {
  const auto text = word();
  if (!text) place().fail("{} is missing", what);
  return to_number(*text, what);
}

u64 Tokens::to_number(std::string_view text, std::string_view what) const {
  const auto value = parse_unsigned(text);
  if (!value) place().fail("{} must be a whole number below 2^64, not {}", what, excerpt(text));
  return *value;
}

u64 Tokens::to_vertex(std::optional<std::string_view> text, u64 count) const {
  if (!text) place().fail("a vertex is missing");
  const u64 vertex = to_number(*text, "a vertex");
  if (vertex == 0 || vertex > count) {
    place().fail("vertex {} is outside the declared range, 1 to {}", vertex, count);
  }
  return vertex;
}

void Tokens::finish() {
  pass_line();
  source_.skip(std::exchange(at_, 0));
  window_ = {};
}

}  // namespace lexcore
