// Average linkage in memory, by a chain of nearest neighbours.
//
// Each cluster has a heap of its neighbours by weight over mass. A merge elsewhere can only lower
// such a key, so entries are corrected when they reach the top. A merge moves the smaller heap into
// the larger, so a hub takes in each small neighbour at that neighbour's cost. O(m log^2 m).
#pragma once

#include "detect/average_linkage.hpp"

namespace lexcore {

u64 neighbour_chain_bytes(const LevelGraph& graph);

/// Makes all the merges that are left. `clusters` describes the graph's nodes.
void finish_by_neighbour_chain(const LevelGraph& graph, Array<LinkedCluster, StorageId>& clusters,
                               MergeList& merges, Budget& budget);

}  // namespace lexcore
