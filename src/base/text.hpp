// Numbers and sizes as text, both ways.
#pragma once

#include <charconv>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include "base/types.hpp"
#include "lexcore/text.hpp"

namespace lexcore {

/// About twice as fast as std::to_chars on ids, whose lengths it does not branch on.
/// Writes the digits and returns their end. There must be room for 20.
inline char* write_number(char* out, u64 value) {
  if (value >= 100'000'000) return std::to_chars(out, out + 20, value).ptr;
  // Splits into halves, quarters and eighths in one word, each time dividing by multiplying.
  const u64 halves = value / 10'000 | value % 10'000 << 32;
  const u64 hundreds = halves * 10486 >> 20 & 0x7f0000007f;
  const u64 quarters = hundreds | (halves - 100 * hundreds) << 16;
  const u64 tens = quarters * 103 >> 10 & 0x000f000f000f000f;
  const u64 digits = tens | (quarters - 10 * tens) << 8;
  const int zeros = std::countr_zero(digits | u64{1} << 56) / 8;
  const u64 text = (digits | 0x3030303030303030) >> 8 * zeros;
  std::memcpy(out, &text, sizeof text);
  return out + 8 - zeros;
}

void append_number(std::string& out, u64 value);

/// Appends numbers to a row, each after a tab.
template <class... Values>
void append_cells(std::string& out, Values... values) {
  const auto append = [&](auto value) {
    if constexpr (std::is_integral_v<decltype(value)>) {
      append_number(out += '\t', value);
    } else {
      append_real(out += '\t', value);
    }
  };
  (append(values), ...);
}

/// Appends `text` in CSV quotes.
void append_quoted(std::string& out, std::string_view text);

std::string lowercase(std::string_view text);
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
std::string_view trim(std::string_view text);

}  // namespace lexcore
