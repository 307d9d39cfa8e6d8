// The quality of the partition after each merge. O(1) a merge, in exact or fixed-point sums, so
// that millions of additions and removals do not drift.
#pragma once

#include "quality/cluster_tree.hpp"
#include "quality/objectives.hpp"

namespace lexcore {

class Levels {
 public:
  /// Starts before the first merge. Without `diameters`, compactness stays 0.
  Levels(const ClusterTree& tree, std::span<const Bounds<u32>> diameters, u32 max_diameter,
         Budget& budget);

  /// Makes the next merge. Returns false if there is none.
  bool advance();

  [[nodiscard]] u64 step() const { return step_; }
  [[nodiscard]] u64 clusters() const { return tree_.vertices() - step_; }
  [[nodiscard]] u32 largest() const { return largest_; }
  [[nodiscard]] double coverage() const { return per_edge(static_cast<double>(inside_)); }
  [[nodiscard]] double value_of(const Modularity& objective) const {
    return objective.value_of_sums(static_cast<double>(inside_),
                                   static_cast<double>(squared_volumes_));
  }
  [[nodiscard]] double modularity() const {
    return value_of(Modularity(static_cast<double>(tree_.graph_edges())));
  }
  [[nodiscard]] Bounds<double> compactness() const;
  [[nodiscard]] double per_edge(double value) const {
    return tree_.graph_edges() == 0 ? 0 : value / static_cast<double>(tree_.graph_edges());
  }
  /// Whether every cluster is proven to be within the largest diameter, if there is one.
  [[nodiscard]] bool is_allowed() const { return too_wide_ == 0; }

 private:
  /// Adds a cluster to the sums, or with sign -1 takes it out.
  void count(u32 chain, int sign);

  const ClusterTree& tree_;
  std::span<const Bounds<u32>> diameters_;
  u32 max_diameter_;
  Array<u32> last_merges_;  ///< By chain; 0 before its first.
  u64 step_ = 0;
  u32 largest_;
  __int128_t inside_ = 0;
  __int128_t squared_volumes_ = 0;
  Bounds<__int128_t> compactness_;
  __int128_t too_wide_ = 0;
};

/// Whether `step` is among `points` evenly spread steps from 0 to `last`. 0 points means all.
bool is_sampled(u64 step, u64 last, u64 points);

}  // namespace lexcore
