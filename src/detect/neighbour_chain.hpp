// Average linkage in memory, by a chain of nearest neighbours.
//
// Each cluster has a heap of its neighbours by weight over volume. A merge moves the smaller heap
// into the larger, so a hub takes in each small neighbour at that neighbour's cost.
//
// Invariant: a key in a heap is an upper bound, since merges elsewhere can only lower it. So an
// entry is corrected only when it reaches the top.
//
// Cost: O(m log^2 m) for m edges.
#pragma once

#include "detect/average_linkage.hpp"

namespace lexcore {

u64 neighbour_chain_bytes(const SearchGraph& graph);

/// Makes all the merges that are left. `clusters` describes the graph's nodes.
void finish_by_neighbour_chain(const SearchGraph& graph, Array<LinkedCluster, StorageId>& clusters,
                               MergeList& merges, Budget& budget);

}  // namespace lexcore
