// The paper's cut: the step of the dendrogram with the best proven value.
#pragma once

#include "communities/cluster_value.hpp"
#include "partition/partition.hpp"
#include "quality/cluster_tree.hpp"

namespace lexcore {

PartitionOf<StorageId> best_level_cut(const ListStore& lists, const ClusterTree& tree,
                                      const CommunityOptions& options, Resources& resources);

}  // namespace lexcore
