// In-memory sorting, by Highway's vqsort.
#pragma once

#include <span>

#include "base/types.hpp"

namespace lexcore {

void sort_keys(std::span<u32> keys);
void sort_keys(std::span<u64> keys);
void sort_keys(std::span<Wide> keys);

/// Sorts, moves the distinct values to the front and returns how many there are. No value may be
/// kNone.
u64 sort_distinct(std::span<u32> keys);

}  // namespace lexcore
