// One round of average linkage, between two contractions of the graph.
//
// A scan finds every node's nearest neighbour, and mutual pairs merge. In a dense graph those are
// few, since most nodes point at the same small ones. So the round goes on by looking again, on all
// threads, at the clusters whose last similarity was highest: it can only have fallen since. It
// ends when that has cost a few more scans.
#pragma once

#include "detect/average_linkage.hpp"

namespace lexcore {

/// Returns the clusters to contract, which leave out the nodes without neighbours. `clusters`
/// describes the nodes before, and those clusters after.
PartitionOf<StorageId> merge_round(const CoarseGraph& graph,
                                   Array<LinkedCluster, StorageId>& clusters, MergeList& merges,
                                   Resources& resources);

}  // namespace lexcore
