// Names that are read as they stand, but may not be what the user meant.
#pragma once

#include "graph/names/name_order.hpp"
#include "graph/names/small_integers.hpp"

namespace lexcore {

void notice_doubtful_names(const SmallIntegers& integers, const NameRecords& records,
                           const SortedNames& sorted, Progress& monitor);

}  // namespace lexcore
