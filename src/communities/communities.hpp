// From a dendrogram on its graph to the best partition: cut, and refine if asked.
#pragma once

#include "communities/cluster_value.hpp"
#include "quality/cluster_tree.hpp"

namespace lexcore {

/// Throws unless every merge follows an edge. `file` is where the merges came from, if from one.
void require_connected_clusters(const ClusterTree& tree, const std::string& file);

/// The tree is given up before refinement, to make room.
PartitionOf<StorageId> choose_communities(const ListStore& lists, ClusterTree tree,
                                          const CommunityOptions& options, u64 seed,
                                          Resources& resources);

}  // namespace lexcore
