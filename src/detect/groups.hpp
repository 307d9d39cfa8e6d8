// The finest groups that a graph's edges support, and the division of those into pieces.
#pragma once

#include "leiden/leiden.hpp"
#include "leiden/vertex_graph.hpp"

namespace lexcore {

/// The clusters that are being divided, beside the search that divides them.
inline constexpr MemoryNeed kGroupsNeed = kPartitionNeed + kLeidenNeed + MemoryNeed{4, 12 * kMiB};

/// The modules of the map equation, which has no resolution to tune. It leaves a dense graph in too
/// few, so those that hold a large share of the volume are divided. The groups are connected.
PartitionOf<StorageId> find_groups(const VertexGraph& graph, u64 seed, Resources& resources);

/// Divides the large groups, so that single linkage has little to chain. The pieces are connected.
PartitionOf<StorageId> find_pieces(const VertexGraph& graph, const PartitionOf<StorageId>& groups,
                                   u64 seed, Resources& resources);

}  // namespace lexcore
