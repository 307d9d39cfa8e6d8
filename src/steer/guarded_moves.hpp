// Moves that obey limits which the Leiden search knows nothing of: nodes that must stay, a cap on
// the size of clusters, and a margin that a move must gain.
//
// A cap cannot be kept by threads that do not see each other's moves. So all threads first rule out
// the nodes that cannot gain, which are usually most, and one thread then moves the rest in order.
//
// Invariant: no move takes a cluster above the cap, or moves a frozen node.
//
// Cost: a scan for each sweep, and for regrow() a contraction for each coarser graph.
#pragma once

#include "base/bitmap.hpp"
#include "leiden/leiden.hpp"

namespace lexcore {

struct Guards {
  PottsModel model;
  /// A node that is not alone moves only if it gains this share of its degree.
  double margin = 0;
  u64 max_size = ~u64{0};  ///< In vertices.
};

/// Moves single vertices to their neighbours' clusters.
void move_vertices(const SearchGraph& graph, PartitionOf<StorageId>& partition,
                   const Bitmap& is_frozen, const Guards& guards, Resources& resources);

/// Moves the vertices, then their clusters, and so on as in the Louvain method. A cluster that
/// holds a frozen vertex does not move, though others may join it.
void regrow(const SearchGraph& graph, PartitionOf<StorageId>& partition, const Bitmap& is_frozen,
            const Guards& guards, Resources& resources);

/// Joins each cluster of fewer than `least_size` vertices to the neighbour that suits it best and
/// has room, whether or not that gains. Returns how many found no room in any neighbour.
u64 merge_small_clusters(const SearchGraph& graph, PartitionOf<StorageId>& partition,
                         const Bitmap& is_frozen, u64 least_size, const Guards& guards,
                         Resources& resources);

}  // namespace lexcore
