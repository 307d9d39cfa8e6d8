// Improving a partition by splitting, merging and moving.
//
// Searches only propose. A proposal and the current partition fall into blocks that are unions of
// clusters in both, and the objective is a sum over clusters, so each block can take either side.
// Invariant: a block takes the proposal only if its proven value beats the best that the current
// side could be worth. So the objective never falls, no cluster is disconnected, and none exceeds
// the largest diameter.
//
// Cost: a number of passes over the edges that falls as the graph grows.
#pragma once

#include "communities/cluster_value.hpp"
#include "graph/list_store.hpp"
#include "quality/evaluate.hpp"

namespace lexcore {

/// The current partition and a proposal, each with its values, and the blocks between them; and
/// the measuring of the proposal, which needs more than any search that proposes.
inline constexpr MemoryNeed kRefineNeed =
    kPartitionNeed + kPartitionNeed + MemoryNeed{28} + kEvaluateNeed;

/// Whether the graph is small enough for refinement to anneal slowly. It then takes a few seconds
/// at most; with fewer sweeps it gains little for its time.
bool refines_thoroughly(const GraphFile& graph, const Caps& caps);

/// `start` must be connected and within the largest diameter.
PartitionOf<StorageId> refine_partition(const ListStore& lists, PartitionOf<StorageId> start,
                                        const CommunityOptions& options, u64 seed,
                                        Resources& resources);

}  // namespace lexcore
