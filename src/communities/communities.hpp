// From a graph to its best partition: cluster, cut, and refine if asked.
#pragma once

#include "communities/cluster_value.hpp"
#include "hierarchy/dendrogram_reader.hpp"
#include "quality/cluster_tree.hpp"

namespace lexcore {

/// The job that these options make.
inline Job job_for(const CommunityOptions& options) {
  return options.refine ? Job::refine : Job::communities;
}

/// Where the merges come from.
struct HierarchySource {
  ClusterOptions options;
  WorkFolder* folder = nullptr;
  std::string dendrogram;  ///< If set, the file to read instead of clustering.

  [[nodiscard]] Hierarchy load(const GraphFile& graph, MergeOrder order,
                               Resources& resources) const;
  /// Throws unless every merge follows an edge.
  [[nodiscard]] ClusterTree lay_out(const GraphFile& graph, const Hierarchy& hierarchy,
                                    Resources& resources) const;
};

/// The tree is given up before refinement, to make room.
PartitionOf<StorageId> choose_communities(const ListStore& lists, ClusterTree tree,
                                          const CommunityOptions& options, u64 seed,
                                          Resources& resources);

/// Numbered by decreasing size.
PartitionOf<CanonicalId> find_communities(const GraphFile& graph, const HierarchySource& source,
                                          const CommunityOptions& options, Resources& resources);

/// From storage ids to that form.
PartitionOf<CanonicalId> in_output_order(const GraphFile& graph,
                                         const PartitionOf<StorageId>& stored, Budget& budget);

}  // namespace lexcore
