// Dividing given clusters, each as a graph of its own.
//
// Invariant: the parts of a cluster depend on its own edges alone.
//
// Cost: a contraction, and a search of each cluster.
#pragma once

#include "detect/objectives.hpp"
#include "steer/constraints.hpp"

namespace lexcore {

struct InnerDivision {
  PartitionOf<StorageId> partition;  ///< A vertex that was in no cluster is alone.
  u64 noise_clusters = 0;            ///< Left whole, since their parts are no better than chance.
  u64 too_small = 0;                 ///< As obey() counts them.
};

/// In `clusters`, a vertex that is left out has kNoCluster.
InnerDivision divide_within(const VertexGraph& graph, PartitionOf<StorageId> clusters,
                            const DetectOptions& options, const SearchSettings& settings,
                            Resources& resources);

}  // namespace lexcore
