// One round of average linkage, between two contractions of the graph.
//
// A scan finds every node's nearest neighbour, and two that are each other's nearest merge. A dense
// graph has few such pairs, since most nodes point at the same small ones. So the round goes on to
// look again at single clusters, on all threads, starting with those whose similarity was highest.
//
// Invariant: a cluster's last similarity is an upper bound, since merges elsewhere only lower it.
//
// Cost: a fixed number of scans, after which the round ends.
#pragma once

#include "detect/average_linkage.hpp"

namespace lexcore {

/// Returns the clusters to contract, which leave out the nodes without neighbours. `clusters`
/// describes the nodes before, and those clusters after.
PartitionOf<StorageId> merge_round(const CoarseGraph& graph,
                                   Array<LinkedCluster, StorageId>& clusters, MergeList& merges,
                                   Resources& resources);

}  // namespace lexcore
