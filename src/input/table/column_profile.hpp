// What the sampled cells of a column hold.
#pragma once

#include <set>

#include "input/sample.hpp"

namespace lexcore {

struct ColumnProfile {
  enum class Kind {
    text,
    whole,      ///< Whole numbers, in any spelling.
    timestamp,  ///< Whole numbers that could all be Unix times of recent decades.
    decimal,
    date,  ///< Dates or times of day.
    flag,  ///< True and false.
  };

  /// The rows must outlive the profile.
  ColumnProfile(SampleRows rows, size_t column);

  [[nodiscard]] bool is_whole() const { return kind == Kind::whole || kind == Kind::timestamp; }

  std::set<std::string_view> values;
  Kind kind = Kind::text;
  bool has_gaps = false;
  bool is_distinct = false;
  // These are for whole numbers.
  bool is_ascending = false;
  bool counts_rows = false;  ///< Each is 1 more than the last.
  double least = 0;
  double largest = 0;
};

/// How far two columns hold the same values.
struct Overlap {
  Overlap(const ColumnProfile& a, const ColumnProfile& b);

  size_t shared = 0;
  double of_smaller = 0;  ///< The share of the values of the column that has fewer.
  double of_both = 0;     ///< The share of the values of either.
};

}  // namespace lexcore
