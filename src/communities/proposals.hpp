// Simple changes to a partition, for refinement to weigh. All are by storage id, and O(m).
#pragma once

#include "communities/objective.hpp"
#include "quality/evaluate.hpp"

namespace lexcore {

/// Pairs each cluster with at most one neighbour: the most promising pairs first, by what they
/// would gain at diameter 2, or 1 as a clique. `salt` varies the choice from round to round.
Partition pair_clusters(const ListStore& lists, const Partition& partition, const Census& census,
                        std::span<const double> values, const ClusterValue& value, u64 salt,
                        Resources& resources);

/// Cuts each marked cluster into balls of this radius, around its best-connected vertices first,
/// and each other one into its connected parts.
Partition carve_balls(const ListStore& lists, const Partition& partition, const Bitmap& marked,
                      u32 radius, Budget& budget);

}  // namespace lexcore
