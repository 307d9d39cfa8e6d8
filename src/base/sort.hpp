// In-memory sorting, by Highway's vqsort.
#pragma once

#include <span>

#include "base/types.hpp"

namespace lexcore {

/// vqsort cannot be interrupted, and sorts this much in about half a second.
inline constexpr u64 kSortPieceBytes = 256 * kMiB;

/// More keys than `piece_bytes` hold are first split at medians, so that a job can be cancelled.
void sort_keys(std::span<u32> keys, u64 piece_bytes = kSortPieceBytes);
void sort_keys(std::span<u64> keys, u64 piece_bytes = kSortPieceBytes);
void sort_keys(std::span<Wide> keys, u64 piece_bytes = kSortPieceBytes);

/// Splits the keys at medians until each thread has a few pieces, and sorts those.
void sort_on_threads(std::span<Wide> keys, unsigned threads);

/// Sorts, moves the distinct values to the front and returns how many there are. No value may be
/// kNone.
u64 sort_distinct(std::span<u32> keys);

}  // namespace lexcore
