// Each cluster's size, edges and weights, from one scan on all threads.
//
// Counts add up in any order, but a sum of doubles depends on the order. So the threads only look
// up the cluster of each weight, which is the slow part. The weights are then added in the order of
// the file, which depends on the graph alone.
#pragma once

#include "graph/graph_file.hpp"
#include "partition/partition.hpp"
#include "quality/objectives.hpp"

namespace lexcore {

/// Weights, or counts where weights are not used.
struct ClusterWeights {
  double inside = 0;
  double boundary = 0;

  [[nodiscard]] double volume() const { return 2 * inside + boundary; }
};

/// Each cluster's size and edges.
class Census {
 public:
  Census(const GraphFile& graph, const PartitionOf<StorageId>& partition, bool weighted,
         Resources& resources);

  [[nodiscard]] u64 clusters() const { return sizes_.size(); }
  [[nodiscard]] IdRange<ClusterId> cluster_ids() const { return sizes_.indices(); }
  [[nodiscard]] u32 size(ClusterId cluster) const { return sizes_[cluster]; }
  [[nodiscard]] u64 edges(ClusterId cluster) const { return counts_[cluster].inner_arcs / 2; }
  [[nodiscard]] u64 arcs(ClusterId cluster) const { return counts_[cluster].arcs; }
  [[nodiscard]] ClusterWeights weights(ClusterId cluster) const {
    if (!weights_.empty()) return weights_[cluster];
    return {static_cast<double>(edges(cluster)),
            static_cast<double>(arcs(cluster) - 2 * edges(cluster))};
  }
  [[nodiscard]] ClusterTotals totals(ClusterId cluster) const {
    return {static_cast<double>(size(cluster)), weights(cluster).inside, weights(cluster).volume()};
  }
  [[nodiscard]] double modularity(ClusterId cluster) const {
    return Modularity(total_).value(totals(cluster));
  }
  [[nodiscard]] std::optional<double> conductance(ClusterId cluster) const;
  /// The weight of all edges.
  [[nodiscard]] double total() const { return total_; }

 private:
  struct Counts {
    u64 inner_arcs;
    u64 arcs;
  };

  template <class Weights>
  void scan(const GraphFile& graph, const PartitionOf<StorageId>& partition, Resources& resources);

  Array<u32, ClusterId> sizes_;
  Array<Counts, ClusterId> counts_;
  Array<ClusterWeights, ClusterId> weights_;
  u64 all_arcs_;
  double total_;
};

}  // namespace lexcore
