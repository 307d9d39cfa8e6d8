#include "catalogue/rows.hpp"

#include <fmt/ranges.h>

#include <array>
#include <cmath>

#include "base/error.hpp"
#include "lexcore/text.hpp"

namespace lexcore::catalogue {
namespace {

/// The first name of a character is the one that is shown.
constexpr std::array<std::pair<std::string_view, char>, 9> kCharacterNames{{
    {"tab", '\t'},
    {"\\t", '\t'},
    {"space", ' '},
    {"whitespace", ' '},
    {"comma", ','},
    {"semicolon", ';'},
    {"pipe", '|'},
    {"\\x01", '\x01'},
    {"\\001", '\x01'},
}};

}  // namespace

u64 to_count(const std::string& word, u64 least, u64 most) {
  std::optional<u64> value = parse_unsigned(word);
  if (const auto number = parse_real(word);
      !value && number && *number >= 0 && *number < 0x1p63 && *number == std::floor(*number)) {
    value = static_cast<u64>(*number);
  }
  if (value && *value >= least && *value <= most) return *value;
  fail_usage("{} is not a whole number from {} to {}", excerpt(word), least, most);
}

double to_real(const std::string& word) {
  if (const auto value = parse_real(word)) return *value;
  fail_usage("{} is not a finite number", excerpt(word));
}

bool parse_flag(const Option& /*option*/, const std::string& word) {
  if (word != "true" && word != "false") fail_usage("{} is not true or false", excerpt(word));
  return word == "true";
}

u64 parse_count(const Option& option, const std::string& word) {
  return to_count(word, option.least, option.most);
}

double parse_number(const Option& option, const std::string& word) {
  const double value = to_real(word);
  if (option.is_positive && value <= 0) fail_usage("{} is not a number above 0", excerpt(word));
  return value;
}

u64 parse_bytes(const Option& /*option*/, const std::string& word) {
  if (const auto exact = parse_unsigned(word); exact && *exact > 0) return *exact;
  if (const auto size = parse_size(word)) return *size;
  fail_usage("{} is not a size such as 512M, 8G or 50%", excerpt(word));
}

char parse_character(const Option& /*option*/, const std::string& word) {
  for (const auto& [name, named] : kCharacterNames) {
    if (word == name) return named;
  }
  if (word.size() == 1) return word[0];
  fail_usage("{} is not one character, tab or space", excerpt(word));
}

std::string show_character(char character) {
  for (const auto& [name, named] : kCharacterNames) {
    if (character == named) return std::string(name);
  }
  return {character};
}

std::string parse_text(const Option& /*option*/, const std::string& word) { return word; }

size_t parse_choice(const Option& option, const std::string& word) {
  const auto found = std::ranges::find(option.choices, word);
  if (found == option.choices.end())
    fail_usage("{} is not one of {}", excerpt(word), fmt::join(option.choices, "|"));
  return found - option.choices.begin();
}

}  // namespace lexcore::catalogue
