// Sorting the records of names into canonical order.
#pragma once

#include "base/resources.hpp"
#include "graph/names/name_records.hpp"

namespace lexcore {

/// The low half of each key is its record's place. The high half of a number's is its value.
struct SortedNames {
  Array<Wide> numbers;
  Array<Wide> texts;
};

/// Sorts the records for whose indices `is_kept` holds.
SortedNames sort_names(const NameRecords& records, const std::function<bool(u32 index)>& is_kept,
                       Resources& resources);

}  // namespace lexcore
