// Numbers and sizes as text, both ways.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/types.hpp"

namespace lexcore {

/// Digits only, and within 64 bits.
std::optional<u64> parse_unsigned(std::string_view text);
/// A finite number, with an optional sign and exponent.
std::optional<double> parse_real(std::string_view text);

void append_number(std::string& out, u64 value);
/// The shortest decimal that reads back to the same double.
void append_real(std::string& out, double value);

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

/// Rounded up, in the notation of -S: "48M", "13G".
std::string size_argument(u64 bytes);
/// For people: "1.4 GiB".
std::string readable_size(u64 bytes);
/// Input quoted in a message: cut short, with control characters made visible.
std::string excerpt(std::string_view text);

std::string lowercase(std::string_view text);
constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }
std::string_view trim(std::string_view text);

}  // namespace lexcore
