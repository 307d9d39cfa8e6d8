// Reading the commonest fields eight bytes at a time. The text must be readable past its end.
#pragma once

#include <array>
#include <bit>
#include <string_view>

#include "base/array.hpp"
#include "base/text.hpp"

namespace lexcore {

/// The value of the first `count` (1 to 8) digits, each already reduced to 0-9.
inline u64 digits_value(u64 digits, unsigned count) {
  u64 x = digits << (64 - 8 * count);
  x = (x * 10 + (x >> 8)) & 0x00ff00ff00ff00ff;
  x = (x * 100 + (x >> 16)) & 0x0000ffff0000ffff;
  return (x * 10000 + (x >> 32)) & 0xffffffff;
}

/// Eight bytes of text, with each digit reduced to 0-9.
inline u64 load_digits(const char* at) { return load<u64>(at) ^ 0x3030303030303030; }

/// How many of those bytes are digits, before the first that is not.
inline unsigned count_digits(u64 digits) {
  const u64 others = ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
  return static_cast<unsigned>(std::countr_zero(others)) / 8;
}

/// Reads a plain integer of up to 19 digits and returns its end, or nullptr.
[[gnu::always_inline]] inline const char* read_integer(const char* at, u64& value) {
  static constexpr std::array<u64, 9> kPowers{1,      10,      100,      1000,     10000,
                                              100000, 1000000, 10000000, 100000000};
  u64 digits = load_digits(at);
  unsigned count = count_digits(digits);
  if (count == 0 || (*at == '0' && count > 1)) return nullptr;
  value = digits_value(digits, count);
  const char* end = at + count;
  while (count == 8) {
    digits = load_digits(end);
    count = count_digits(digits);
    if (count == 0) break;
    value = value * kPowers[count] + digits_value(digits, count);
    end += count;
    if (end - at > 19) return nullptr;
  }
  return end;
}

/// The text up to the first delimiter, control character or byte beyond ASCII.
[[gnu::always_inline]] inline std::string_view read_ascii(const char* at, char delimiter) {
  constexpr u64 kOnes = 0x0101010101010101;
  // A byte's top bit is set where it is such a one. A borrow only spoils later bytes.
  const auto stops_in = [delimiters = kOnes * static_cast<u8>(delimiter)](const char* bytes) {
    const u64 word = load<u64>(bytes);
    return (word | (word - kOnes * ' ') | ((word ^ delimiters) - kOnes)) & kOnes * 0x80;
  };
  // Two words a step, so that short names of mixed lengths take no branch.
  for (const char* end = at;; end += 2 * sizeof(u64)) {
    const u64 first = stops_in(end);
    const u64 second = stops_in(end + sizeof(u64));
    if ((first | second) == 0) continue;
    const int bits =
        std::countr_zero(first) + (std::countr_zero(second) & -static_cast<int>(first == 0));
    return {at, end + bits / 8};
  }
}

/// Reads a number above 0 that starts with a digit and returns its end, or nullptr.
[[gnu::always_inline]] inline const char* read_positive(const char* at, char delimiter,
                                                        double& value) {
  u64 whole = 0;
  const char* end = read_integer(at, whole);
  if (end == nullptr) return nullptr;
  value = static_cast<double>(whole);
  if (*end == '.') {
    const std::string_view text = read_ascii(at, delimiter);
    value = parse_real(text).value_or(0);
    end = text.end();
  }
  return value > 0 ? end : nullptr;
}

}  // namespace lexcore
