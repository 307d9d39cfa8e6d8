// Which lists to hold in memory, where not all fit.
//
// Lists are grouped in classes by their length in the file. The classes that the traversals have
// lately visited most, for their bytes, are held first. On a graph with communities those are the
// short lists. On one with hubs they are the longest that are still unvisited.
#pragma once

#include <array>
#include <bit>

#include "base/types.hpp"

namespace lexcore {

/// Eight classes for each doubling of the length.
constexpr u64 length_class(u64 bytes) {
  const u64 shift = saturating_sub(std::bit_width(bytes), 4);
  return 8 * shift + (bytes >> shift);
}

inline constexpr u64 kLengthClasses = length_class(u64{1} << 36);

using ByLength = std::array<double, kLengthClasses>;

/// The share of each class to hold, so that about `room` of their `bytes` are held. `file_bytes` is
/// what the same lists take in the file. With no visits to go by, the shortest are held.
ByLength choose_lists(const ByLength& bytes, const ByLength& file_bytes, const ByLength& visits,
                      u64 room);

/// How many of the visits would find their list on disk.
double visits_to_disk(const ByLength& visits, const ByLength& held_shares);

}  // namespace lexcore
