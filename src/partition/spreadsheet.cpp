#include "partition/spreadsheet.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "input/file_names.hpp"

namespace lexcore {
namespace {

constexpr char kTextMark = '\'';
/// Excel shows a longer integer with an exponent, and saves it so.
constexpr size_t kMostShownDigits = 11;
constexpr size_t kShortestMonth = 3;
constexpr std::array<std::string_view, 12> kMonths{"january",   "february", "march",    "april",
                                                   "may",       "june",     "july",     "august",
                                                   "september", "october",  "november", "december"};

/// Whether a spreadsheet makes a number of it that looks just the same.
bool is_short_integer(std::string_view name) {
  if (name == "0") return true;
  if (name.starts_with('-')) name.remove_prefix(1);
  return !name.empty() && name.size() <= kMostShownDigits && name.front() != '0' &&
         std::ranges::all_of(name, is_digit);
}

/// Of text in lower case. Whatever is not ASCII counts as a letter.
bool is_word_character(char c) { return (c >= 'a' && c <= 'z') || static_cast<signed char>(c) < 0; }

bool is_month(std::string_view word) {
  const auto abbreviates = [&](std::string_view month) { return month.starts_with(word); };
  return word.size() >= kShortestMonth && std::ranges::any_of(kMonths, abbreviates);
}

/// Whether it has digits, and no word but those of numbers, dates and times: 1e5, 3/4, sept2, 5 pm.
bool looks_like_value(std::string_view text) {
  if (std::ranges::none_of(text, is_digit)) return false;
  for (const char* at = text.begin(); at != text.end();) {
    const char* begin = std::find_if(at, text.end(), is_word_character);
    at = std::find_if_not(begin, text.end(), is_word_character);
    const std::string_view word(begin, at);
    const bool follows_number =
        begin != text.begin() && is_one_of(word, {"e", "t", "z", "a", "p", "am", "pm"});
    if (!word.empty() && !follows_number && !is_month(word)) return false;
  }
  return true;
}

bool needs_text_mark(std::string_view name) {
  constexpr std::string_view kMarkedStarts = "=+-@' \t\r\n";
  if (name.empty() || is_short_integer(name)) return false;
  if (kMarkedStarts.find(name.front()) != std::string_view::npos) return true;
  const std::string text = lowercase(trim(name));
  const bool is_error_value = text == "#n/a" || text == "#name?" ||
                              is_one_of(text, {"#div/0!", "#null!", "#num!", "#ref!", "#value!"});
  return text == "true" || text == "false" || is_error_value || looks_like_value(text);
}

}  // namespace

std::string to_spreadsheet(std::string_view name) {
  return needs_text_mark(name) ? kTextMark + std::string(name) : std::string(name);
}

std::string_view from_spreadsheet(std::string_view cell) {
  return cell.starts_with(kTextMark) && needs_text_mark(cell.substr(1)) ? cell.substr(1) : cell;
}

void append_csv_field(std::string& out, std::string_view text) {
  // Spreadsheets of some countries split at semicolons. # and % may open a comment, and \xa0 is
  // part of a no-break space, which readers trim.
  if (text.find_first_of(",;\" \t\r\n#%\xa0") == std::string_view::npos) {
    out += text;
  } else {
    append_quoted(out, text);
  }
}

}  // namespace lexcore
