#include "cli/values.hpp"

#include <algorithm>
#include <cmath>

#include "cli/spelling.hpp"

namespace lexcore::cli {

u64 to_count(const std::string& text, u64 least, u64 most) {
  std::optional<u64> value = parse_unsigned(text);
  if (const auto real = parse_real(text);
      !value && real && *real >= 0 && *real < 0x1p63 && *real == std::floor(*real)) {
    value = static_cast<u64>(*real);
  }
  if (value && *value >= least && *value <= most) return *value;
  throw UsageError(
      fmt::format("{} is not a whole number from {} to {}", excerpt(text), least, most));
}

double to_real(const std::string& text) {
  if (const auto value = parse_real(text)) return *value;
  throw UsageError(fmt::format("{} is not a finite number", excerpt(text)));
}

u64 to_size(const std::string& text) {
  if (const auto bytes = parse_size(text)) return *bytes;
  throw UsageError(fmt::format("{} is not a size such as 512M, 8G or 50%", excerpt(text)));
}

std::string to_path(const std::string& text) {
  if (text.empty()) throw UsageError("the name is empty");
  return text;
}

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    if (c == separator) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

size_t to_choice(const std::string& text, const std::string& choices) {
  const std::vector<std::string> words = split(choices, '|');
  const auto found = std::find(words.begin(), words.end(), text);
  if (found == words.end()) {
    throw UsageError(
        fmt::format("{} is not one of {}{}", excerpt(text), choices, did_you_mean(text, words)));
  }
  return found - words.begin();
}

Option flag(std::string names, std::string help, Field<bool> field) {
  return {std::move(names), "", std::move(help),
          [=](Settings& settings, const std::string&) { field(settings) = true; }};
}

Option path(std::string names, std::string value, std::string help, Field<std::string> field) {
  return {std::move(names), std::move(value), std::move(help),
          [=](Settings& settings, const std::string& text) { field(settings) = to_path(text); }};
}

}  // namespace lexcore::cli
