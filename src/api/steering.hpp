// The options that steer detect: a start, fixed vertices, given clusters and limits on size.
#pragma once

#include "api/given_partition.hpp"
#include "detect/group_hierarchy.hpp"
#include "steer/constraints.hpp"

namespace lexcore {

bool is_steered(const DetectOptions& options);

/// Throws UsageError if the options that steer do not go with each other, or with the rest.
void check_steering(const DetectOptions& options);

/// Beyond that of a plain search.
MemoryNeed steering_need(const DetectOptions& options);

class Steering {
 public:
  Steering(const Graph& graph, const DetectOptions& options, SearchJob& search);

  /// `search_afresh` gives what detect finds with no steering, and is called only if needed.
  PartitionOf<StorageId> run(const std::function<PartitionOf<StorageId>()>& search_afresh);
  /// Under the names that the options ask for.
  [[nodiscard]] Partition publish(const PartitionOf<StorageId>& communities) const;

 private:
  std::optional<GivenPartition> lay_on_graph(const std::optional<Partition>& partition,
                                             std::string_view name, bool expects_strangers);
  void require_room_for_fixed_vertices() const;
  PartitionOf<StorageId> divide_given_clusters();
  PartitionOf<StorageId> update(const std::function<PartitionOf<StorageId>()>& search_afresh);
  /// Returns the marks of the vertices whose communities were dissolved.
  Bitmap apply_fixed_vertices(PartitionOf<StorageId>& communities);
  void doubt_too_small(u64 count);

  const Graph& graph_;
  const DetectOptions& options_;
  SearchJob& search_;
  Resources& resources_;
  Budget& budget_;
  std::optional<GivenPartition> start_;
  std::optional<GivenPartition> fixed_;
  std::optional<GivenPartition> within_;
};

}  // namespace lexcore
