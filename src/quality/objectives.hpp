// The objectives that a partition can be judged by. Each is a type that holds its whole formula:
// a cluster's value, and what a move changes.
#pragma once

#include "quality/measures.hpp"

namespace lexcore {

/// What an objective knows of one cluster. Without weights, every edge weighs 1.
struct ClusterTotals {
  double size = 0;
  double inside = 0;  ///< The weight of the edges with both ends in it.
  double volume = 0;  ///< The sum of its vertices' weighted degrees.
};

/// The paper's: a cluster's edges over its diameter or its mean eccentricity. What a move changes
/// takes a search to tell, so refinement proposes whole clusters and measures them.
struct Compactness {
  /// `length` is infinite if the cluster is not connected.
  static double value(const ClusterTotals& cluster, double length) {
    return cluster.inside > 0 ? cluster.inside / length : 0;
  }
  static Bounds<double> value(const ClusterTotals& cluster, const Bounds<double>& length) {
    return {value(cluster, length.upper), value(cluster, length.lower)};
  }
};

/// Newman and Girvan's: the share of the weight inside clusters, less what chance would put there.
class Modularity {
 public:
  /// `total` is the weight of the graph's edges.
  explicit Modularity(double total, double resolution = 1)
      : total_(total),
        resolution_(resolution),
        chance_(total == 0 ? 0 : resolution / (2 * total)) {}

  [[nodiscard]] double value(const ClusterTotals& cluster) const {
    if (total_ == 0) return 0;
    const double share = cluster.volume / (2 * total_);
    return cluster.inside / total_ - resolution_ * share * share;
  }

  /// The sum of value() over a partition, from the sums over its clusters.
  [[nodiscard]] double value_of_sums(double inside, double squared_volumes) const {
    if (total_ == 0) return 0;
    return inside / total_ - resolution_ * (squared_volumes / total_ / total_) / 4;
  }

  /// What joining two clusters with `link` weight between them adds, in units of weight.
  [[nodiscard]] double join_gain(const ClusterTotals& a, const ClusterTotals& b,
                                 double link) const {
    return link - chance_ * a.volume * b.volume;
  }

 private:
  double total_;
  double resolution_;
  double chance_;  ///< The weight expected between two units of volume.
};

}  // namespace lexcore
