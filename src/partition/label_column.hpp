// A partition as one column of a file.
#pragma once

#include "partition/cluster_names.hpp"
#include "partition/partition.hpp"

namespace lexcore {

class LabelColumn {
 public:
  /// The vertices of clusters below `min_size` are written as unsorted.
  LabelColumn(std::string heading, const PartitionOf<CanonicalId>& partition,
              const ClusterNames& names, u64 min_size, Budget& budget)
      : heading_(std::move(heading)),
        partition_(partition),
        names_(names),
        min_size_(min_size),
        sizes_(partition.sizes(budget)) {}

  [[nodiscard]] const std::string& heading() const { return heading_; }
  [[nodiscard]] const PartitionOf<CanonicalId>& partition() const { return partition_; }
  [[nodiscard]] const ClusterNames& names() const { return names_; }

  [[nodiscard]] bool shows(ClusterId cluster) const {
    return names_.is_named(cluster) && sizes_[cluster] >= min_size_;
  }
  /// The name of the vertex's cluster.
  [[nodiscard]] std::string operator[](CanonicalId vertex) const {
    const ClusterId cluster = partition_.labels[vertex];
    return names_[shows(cluster) ? cluster : kNoCluster];
  }

 private:
  std::string heading_;
  const PartitionOf<CanonicalId>& partition_;
  ClusterNames names_;
  u64 min_size_;
  Array<u32, ClusterId> sizes_;
};

using LabelColumns = std::span<const LabelColumn>;

}  // namespace lexcore
