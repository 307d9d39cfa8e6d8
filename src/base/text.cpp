#include "base/text.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>

#include "base/budget.hpp"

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

}  // namespace

std::optional<u64> parse_unsigned(std::string_view text) { return parse_whole<u64>(text); }

std::optional<double> parse_real(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  const auto value = parse_whole<double>(text);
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

std::string excerpt(std::string_view text) {
  constexpr size_t kShown = 60;
  std::string out = "'";
  for (const char c : text.substr(0, kShown)) {
    const auto byte = static_cast<u8>(c);
    out += byte < 0x20 || byte == 0x7f ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return out + (text.size() > kShown ? "...'" : "'");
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
