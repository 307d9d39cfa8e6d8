// The phases of `detect` and of `cluster --linkage average`, which share their first ones.
#pragma once

#include "detect/group_tree.hpp"
#include "detect/groups.hpp"
#include "hierarchy/hierarchy.hpp"
#include "lexcore/detect.hpp"

namespace lexcore {

class Detector {
 public:
  /// `folder` may be null. Otherwise it keeps what the searches find.
  Detector(const GraphFile& file, bool uses_weights, const ClusterOptions& method,
           WorkFolder* folder, Resources& resources);

  /// Groups, their tree, the cut that the evidence supports, and a polish.
  PartitionOf<StorageId> communities();
  /// The same with the cut that gives this many.
  PartitionOf<StorageId> communities(u64 count);
  /// The best partition that the search finds for one objective.
  PartitionOf<StorageId> optimum(DetectObjective objective, std::optional<double> resolution);

  /// The groups, cut where the communities part them.
  PartitionOf<StorageId> groups_within(const PartitionOf<StorageId>& communities);
  /// The connected parts of what two partitions agree on.
  [[nodiscard]] PartitionOf<StorageId> common_parts(const PartitionOf<StorageId>& a,
                                                    const PartitionOf<StorageId>& b) const;
  /// The paper's merges, but only inside these clusters, which must be connected.
  Hierarchy merges_within(const PartitionOf<StorageId>& clusters);

  /// The paper's merges inside pieces, and average linkage inside and then between the groups.
  void dendrogram(const MergeSink& sink);

  [[nodiscard]] double modularity(const PartitionOf<StorageId>& partition) const;

  /// Keeps the groups once they are found, for groups_within().
  void keep_groups() { keeps_groups_ = true; }

 private:
  PartitionOf<StorageId> groups();
  GroupTree piece_tree(const PartitionOf<StorageId>& groups);
  PartitionOf<StorageId> cut_to_count(u64 count);
  /// What `search` gives, from the work folder if it is there.
  PartitionOf<StorageId> remembered(const std::string& method,
                                    const std::function<PartitionOf<StorageId>()>& search);

  const GraphFile& file_;
  const ClusterOptions& method_;
  WorkFolder* folder_;
  Resources& resources_;
  VertexGraph graph_;
  bool keeps_groups_ = false;
  std::optional<PartitionOf<StorageId>> kept_groups_;
};

}  // namespace lexcore
