#include "input/table/column_profile.hpp"

#include <cmath>

#include "base/text.hpp"
#include "input/edge_batch.hpp"
#include "input/file_names.hpp"

namespace lexcore {
namespace {

/// As 2024-03-01, 1/3/24, 01.03.2024 or 12:30, whatever follows.
bool is_date_or_time(std::string_view text) {
  constexpr size_t kLongestStart = 11;
  std::string shape;  // Each run of digits as its length, and what lies between them.
  for (const char c : text.substr(0, kLongestStart)) {
    if (!is_digit(c)) {
      shape += c;
    } else if (!shape.empty() && is_digit(shape.back()) && shape.back() < '9') {
      ++shape.back();
    } else {
      shape += '1';
    }
  }
  const auto is_short = [&](size_t i) { return shape[i] == '1' || shape[i] == '2'; };
  if (shape.size() >= 3 && is_short(0) && shape[1] == ':' && shape[2] == '2') {
    return text.find_first_not_of("0123456789:. APMapm") == text.npos &&
           std::count(text.begin(), text.end(), ':') <= 2;
  }
  if (shape.size() < 5 || shape[1] != shape[3] || !is_short(2)) return false;
  if (shape.size() > 5 && shape[5] != ' ' && shape[5] != 'T') return false;
  if (shape[1] != '-' && shape[1] != '/' && shape[1] != '.') return false;
  return (shape[0] == '4' && is_short(4)) ||
         (is_short(0) && (shape[4] == '4' || (shape[1] == '/' && shape[4] == '2')));
}

/// Whether both lie between 1990 and 2040, in seconds or in thousandths of the unit before.
bool spans_unix_times(double least, double largest) {
  constexpr double kFrom = 6.3e8;
  constexpr double kTo = 2.2e9;
  const std::initializer_list<double> units{1, 1e3, 1e6, 1e9};
  return std::any_of(units.begin(), units.end(),
                     [&](double unit) { return least >= kFrom * unit && largest <= kTo * unit; });
}

}  // namespace

ColumnProfile::ColumnProfile(SampleRows rows, size_t column) {
  size_t cells = 0;
  size_t dates = 0;
  size_t flags = 0;
  size_t fractions = 0;
  std::vector<double> numbers;
  for (const SampleRow& row : rows) {
    const std::string_view cell = row.at(column);
    has_gaps = has_gaps || cell.empty();
    if (cell.empty() || is_missing_name(cell)) continue;
    ++cells;
    values.insert(cell);
    if (const auto number = numeric_value(cell)) {
      numbers.push_back(*number);
      if (*number != std::floor(*number)) ++fractions;
    } else if (is_date_or_time(cell)) {
      ++dates;
    } else if (is_one_of(cell, {"true", "false", "True", "False", "TRUE", "FALSE"})) {
      ++flags;
    }
  }
  is_distinct = values.size() == rows.size();
  if (cells == 0) return;
  if (dates == cells) kind = Kind::date;
  if (flags == cells) kind = Kind::flag;
  if (numbers.size() < cells) return;
  least = *std::min_element(numbers.begin(), numbers.end());
  largest = *std::max_element(numbers.begin(), numbers.end());
  kind = spans_unix_times(least, largest) ? Kind::timestamp : Kind::whole;
  if (fractions > 0) kind = Kind::decimal;
  is_ascending = std::is_sorted(numbers.begin(), numbers.end());
  counts_rows = is_whole() && is_ascending && is_distinct &&
                largest - least + 1 == static_cast<double>(cells);
}

Overlap::Overlap(const ColumnProfile& a, const ColumnProfile& b) {
  for (const std::string_view value : a.values) shared += b.values.count(value);
  if (shared == 0) return;
  const auto share_of = [&](size_t count) {
    return static_cast<double>(shared) / static_cast<double>(count);
  };
  of_smaller = share_of(std::min(a.values.size(), b.values.size()));
  of_both = share_of(a.values.size() + b.values.size() - shared);
}

}  // namespace lexcore
