// Making a partition obey fixed vertices and limits on size.
//
// A community that is too large is divided by its own modularity until its parts fit. One that
// cannot be divided, or has fixed vertices of several names, is dissolved into its vertices. Parts
// and vertices then grow together again under the constraints, so that few crumbs are left.
//
// Invariant: vertices fixed to one name share a cluster, and those of different names do not. Every
// cluster without a fixed vertex is connected.
//
// Cost: a few passes of guarded moves.
#pragma once

#include "detect/settings.hpp"
#include "steer/guarded_moves.hpp"

namespace lexcore {

struct Constraints {
  [[nodiscard]] bool are_none() const { return fixed == nullptr && !max_size && !merge_below; }

  /// A vertex that is free has kNoCluster. No cluster may be larger than `max_size`.
  const PartitionOf<StorageId>* fixed = nullptr;
  std::optional<u64> max_size;
  std::optional<u64> merge_below;
  /// Whether communities that break nothing may change too, to make up for those that do.
  bool moves_all = false;
};

/// Gives each community with fixed vertices of one name to that name, and dissolves one with
/// several. Returns the marks of the dissolved vertices.
Bitmap follow_fixed_vertices(PartitionOf<StorageId>& partition, const PartitionOf<StorageId>& fixed,
                             Budget& budget);

/// Takes only the fixed vertices themselves to their names. `homes` gives each name's cluster in
/// the partition, or kNoCluster if it has none yet.
void place_fixed_vertices(PartitionOf<StorageId>& partition, const PartitionOf<StorageId>& fixed,
                          const Array<ClusterId, ClusterId>& homes, Budget& budget);

/// The fixed vertices must be in place, and `is_loose` marks vertices that were dissolved. Returns
/// how many communities stay too small because no neighbour has room for them.
u64 obey(const SearchGraph& graph, PartitionOf<StorageId>& partition, const Bitmap& is_loose,
         const PottsModel& model, const Constraints& constraints, const SearchSettings& settings,
         Resources& resources);

}  // namespace lexcore
