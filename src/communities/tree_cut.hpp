// The best choice of subtrees.
//
// The objective is a sum over clusters. So along a chain, the best cut takes one prefix whole and
// cuts each cluster added after it in its own best way. Invariant: each prefix has a proven lower
// bound on its diameter, and so an optimistic gain. The prefix with the highest is measured, until
// none can beat the best that is proven. A long path found in one prefix raises the bounds of all
// the shorter ones that hold its ends, so most are never measured.
//
// Cost: a few diameters a chain. When a chain's work falls short, the larger half of what remains
// is skipped, and the rest gets half as much again.
#pragma once

#include "communities/cluster_value.hpp"
#include "partition/partition.hpp"
#include "quality/cluster_tree.hpp"
#include "quality/multi_source_bfs.hpp"

namespace lexcore {

/// Each chain's value and cut, and for the largest: its prefixes, its region and a diameter search.
inline constexpr MemoryNeed kTreeCutNeed = MemoryNeed{84, 9 * kMiB} + kMultiSourceNeed;

PartitionOf<StorageId> best_tree_cut(const ListStore& lists, const ClusterTree& tree,
                                     const CommunityOptions& options, Resources& resources);

}  // namespace lexcore
