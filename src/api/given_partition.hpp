// The partitions that steer detect, between their public form and that of a search.
#pragma once

#include "api/state.hpp"

namespace lexcore {

/// A partition of any vertices, laid on a graph by their names.
struct GivenPartition {
  GivenPartition(const Graph& graph, const Partition& partition, Budget& budget);

  /// Only the named clusters count. A vertex that is in none of them has kNoCluster.
  PartitionOf<StorageId> stored;
  ClusterNames names;
  u64 strangers = 0;  ///< Its vertices that the graph lacks.
};

/// For each name of `fixed`, the cluster of `partition` that carries it on from `start`.
Array<ClusterId, ClusterId> homes_of_fixed_names(const PartitionOf<StorageId>& partition,
                                                 const GivenPartition& start,
                                                 const GivenPartition& fixed, Budget& budget);

/// Names each cluster after its fixed vertices, or else after the cluster of `start` that it
/// carries on. The others get numbers that neither has, from the largest down. Either may be null.
Partition publish_with_names(const Graph& graph, const PartitionOf<StorageId>& partition,
                             const GivenPartition* start, const GivenPartition* fixed,
                             Resources& resources);

/// Numbers the clusters by size, but gives -1 to the vertices that `within` leaves out.
Partition publish_within(const Graph& graph, const PartitionOf<StorageId>& partition,
                         const GivenPartition& within, Resources& resources);

}  // namespace lexcore
