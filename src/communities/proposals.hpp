// Simple changes to a partition, for refinement to weigh. Each is O(m).
#pragma once

#include "communities/cluster_value.hpp"
#include "quality/evaluate.hpp"

namespace lexcore {

/// Pairs each cluster with at most one neighbour: the most promising pairs first, by what they
/// would gain at diameter 2, or 1 as a clique. `salt` varies the choice from round to round.
PartitionOf<StorageId> pair_clusters(const ListStore& lists,
                                     const PartitionOf<StorageId>& partition, const Census& census,
                                     const Array<double, ClusterId>& values,
                                     const ClusterValue& value, u64 salt, Resources& resources);

/// Cuts each marked cluster into balls of this radius, around its best-connected vertices first,
/// and each other one into its connected parts.
PartitionOf<StorageId> carve_balls(const ListStore& lists, const PartitionOf<StorageId>& partition,
                                   const Bitmap& marked, u32 radius, Budget& budget);

}  // namespace lexcore
