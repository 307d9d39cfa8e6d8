// The objectives that a partition can be judged by. Each is a type that holds its whole formula:
// a cluster's value, and what a move changes.
#pragma once

#include "base/logarithm.hpp"
#include "quality/measures.hpp"

namespace lexcore {

/// What an objective knows of one cluster. Without weights, every edge weighs 1.
struct ClusterTotals {
  double size = 0;
  double inside = 0;  ///< The weight of the edges with both ends in it.
  double volume = 0;  ///< The sum of its vertices' weighted degrees.
};

/// The paper's objective: a cluster's edges over its diameter or its mean eccentricity. Only a
/// search can tell how a move changes it, so refinement proposes whole clusters and measures them.
struct Compactness {
  /// `length` is infinite if the cluster is not connected.
  static double value(const ClusterTotals& cluster, double length) {
    return cluster.inside > 0 ? cluster.inside / length : 0;
  }
  static Bounds<double> value(const ClusterTotals& cluster, const Bounds<double>& length) {
    return {value(cluster, length.upper), value(cluster, length.lower)};
  }
};

/// Rosvall and Bergstrom's two-level map equation: the length of the code for a step of a random
/// walk. It is not a plain sum over clusters. Give volumes as shares of the graph's volume, or
/// scale them all by one factor. The terms are in nats.
struct MapEquationTerms {
  static double of_cluster(double volume, double exit) {
    return x_log_x(volume + exit) - 2 * x_log_x(exit);
  }
  static double of_all_exits(double total_exit) { return x_log_x(total_exit); }
  /// The same in every partition.
  static double of_vertex(double volume) { return -x_log_x(volume); }
};

/// Newman and Girvan's: the share of the weight inside clusters, less what chance would put there.
class Modularity {
 public:
  /// `total` is the weight of the graph's edges.
  explicit Modularity(double total, double resolution = 1)
      : total_(total), resolution_(resolution) {}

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

  /// The weight that chance puts between two units of volume, times the resolution. Joining two
  /// clusters gains the weight between them, less this for each such pair.
  [[nodiscard]] double chance() const { return total_ == 0 ? 0 : resolution_ / (2 * total_); }

 private:
  double total_;
  double resolution_;
};

}  // namespace lexcore
