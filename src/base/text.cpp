#include "base/text.hpp"

#include <fmt/format.h>
#include <utf8.h>

#include <array>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>

#include "base/system_limits.hpp"

namespace lexcore {
namespace {

template <class T>
std::optional<T> parse_whole(std::string_view text) {
  T value{};
  const char* end = text.data() + text.size();
  const auto [stop, problem] = std::from_chars(text.data(), end, value);
  if (problem != std::errc() || stop != end) return std::nullopt;
  return value;
}

/// What std::from_chars refuses: Fortran's exponent, and a number that is too small for a double.
std::optional<double> parse_rare_real(std::string_view text) {
  if (text.find_first_not_of("0123456789.+-eEdD") != std::string_view::npos) return std::nullopt;
  std::string number(text);
  if (const size_t letter = number.find_first_of("dD"); letter != std::string::npos) {
    // Fortran writes a point or a signed exponent. Without either, 1D66 is more likely a name.
    if (number.find('.') > letter && number.find_first_of("+-", letter) != letter + 1) {
      return std::nullopt;
    }
    number[letter] = 'e';
  }
  double value = 0;
  const char* end = number.data() + number.size();
  const auto [stop, problem] = std::from_chars(number.data(), end, value);
  if (stop != end || problem == std::errc::invalid_argument) return std::nullopt;
  if (problem == std::errc()) return value;
  // Out of range. strtod says in which direction, and the C locale makes it expect a point.
  static const locale_t c_locale = newlocale(LC_ALL_MASK, "C", nullptr);
  return strtod_l(number.c_str(), nullptr, c_locale);
}

/// The bytes of the first character, or 0 if they are not UTF-8.
size_t character_bytes(std::string_view text) {
  constexpr size_t kLongestCharacter = 4;
  for (size_t bytes = 1; bytes <= std::min(kLongestCharacter, text.size()); ++bytes) {
    if (utf8::is_valid(text.begin(), text.begin() + bytes)) return bytes;
  }
  return 0;
}

/// C0, DEL or C1.
bool is_control_character(std::string_view character) {
  const u32 code = utf8::unchecked::peek_next(character.begin());
  return code < 0x20 || (code >= 0x7f && code < 0xa0);
}

}  // namespace

std::optional<u64> parse_unsigned(std::string_view text) { return parse_whole<u64>(text); }

std::optional<double> parse_real(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  auto value = parse_whole<double>(text);
  if (!value) value = parse_rare_real(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<u64> parse_size(std::string_view text) {
  const size_t digits = std::min(text.size(), text.find_first_not_of("0123456789."));
  const double number = parse_real(text.substr(0, digits)).value_or(0);
  const std::string unit = lowercase(text.substr(digits));
  double scale = unit.empty() || unit == "b" ? 1 : 0;
  if (unit == "%" && number <= 100) scale = static_cast<double>(machine_memory()) / 100;
  double power = 1;
  for (const std::string letter : {"k", "m", "g", "t"}) {
    power *= kKiB;
    if (unit == letter || unit == letter + "b" || unit == letter + "ib") scale = power;
  }
  const double bytes = number * scale;
  if (bytes < 1 || bytes >= 0x1p60) return std::nullopt;
  return static_cast<u64>(bytes);
}

void append_quoted(std::string& out, std::string_view text) {
  out += '"';
  for (const char c : text) out.append(c == '"' ? 2 : 1, c);
  out += '"';
}

void append_field(std::string& out, std::string_view text) {
  if (text.starts_with('"') ||
      std::any_of(text.begin(), text.end(), [](char c) { return c == '\t' || is_line_end(c); })) {
    append_quoted(out, text);
  } else {
    out += text;
  }
}

void append_number(std::string& out, u64 value) {
  std::array<char, 20> digits;
  out.append(digits.data(), write_number(digits.data(), value) - digits.data());
}

void append_real(std::string& out, double value) {
  std::array<char, 400> digits;
  const char* end =
      std::to_chars(digits.begin(), digits.end(), value, std::chars_format::fixed).ptr;
  out.append(digits.data(), end - digits.data());
}

std::string size_argument(u64 bytes) {
  if (bytes >= 10 * kGiB) return fmt::format("{}G", ceil_div(bytes, kGiB));
  if (bytes < kMiB) return fmt::format("{}K", ceil_div(bytes, kKiB));
  return fmt::format("{}M", ceil_div(bytes, kMiB));
}

std::string readable_size(u64 bytes) {
  const auto amount = static_cast<double>(bytes);
  if (bytes >= kGiB) return fmt::format("{:.2f} GiB", amount / kGiB);
  return fmt::format("{:.1f} MiB", amount / kMiB);
}

std::string counted(u64 count, std::string_view singular, std::string_view plural) {
  if (count == 1) return fmt::format("1 {}", singular);
  if (plural.empty()) return fmt::format("{} {}s", count, singular);
  return fmt::format("{} {}", count, plural);
}

std::string printable(std::string_view text, std::string_view kept) {
  std::string out;
  while (!text.empty()) {
    const size_t bytes = character_bytes(text);
    const std::string_view character = text.substr(0, std::max<size_t>(bytes, 1));
    text.remove_prefix(character.size());
    if (bytes > 0 &&
        (!is_control_character(character) || kept.find(character) != std::string_view::npos)) {
      out += character;
      continue;
    }
    for (const char c : character) out += fmt::format("\\x{:02x}", static_cast<u8>(c));
  }
  return out;
}

std::string excerpt(std::string_view text) {
  constexpr size_t kShownBytes = 60;
  size_t shown = 0;
  while (shown < std::min(kShownBytes, text.size())) {
    shown += std::max<size_t>(character_bytes(text.substr(shown)), 1);
  }
  return fmt::format("'{}{}'", printable(text.substr(0, shown)), shown < text.size() ? "..." : "");
}

std::string lowercase(std::string_view text) {
  std::string out(text);
  for (char& c : out) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return out;
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

}  // namespace lexcore
