// The leaves of the average-linkage hierarchy: groups, and the pieces of those.
//
// Invariant: groups and pieces are connected, and each piece lies in one group.
//
// Cost: a search for the map equation, and one of each large group in each round of division.
#pragma once

#include "detect/settings.hpp"
#include "leiden/subgraphs.hpp"
#include "leiden/vertex_graph.hpp"

namespace lexcore {

inline constexpr MemoryNeed kGroupsNeed = kPartitionNeed + kDivideNeed;

/// Divides any connected cluster by the modularity of its own subgraph.
Divider by_own_modularity(const SearchEffort& effort);

/// The modules of the map equation, which has no resolution to tune. It leaves a dense graph in too
/// few, so those that hold a large share of the volume are divided.
PartitionOf<StorageId> find_groups(const VertexGraph& graph, const SearchSettings& settings,
                                   Resources& resources);

/// Divides the large groups, so that single linkage has little to chain.
PartitionOf<StorageId> find_pieces(const VertexGraph& graph, const PartitionOf<StorageId>& groups,
                                   const SearchSettings& settings, Resources& resources);

}  // namespace lexcore
