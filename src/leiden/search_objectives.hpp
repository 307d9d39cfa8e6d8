// The objectives that moves can improve, as costs: lower is better.
//
// A partition's cost is the sum of cluster_cost() over its clusters, plus shared_cost() of their
// exits' total; the second is what keeps the map equation from being a plain sum. For one node that
// stands alone, Joining tells what joining each cluster would save.
#pragma once

#include "leiden/search_graph.hpp"
#include "quality/objectives.hpp"

namespace lexcore {

/// Sums of weights are below 2^63, where the signed conversion is the faster.
inline double to_real(u64 sum) { return static_cast<double>(static_cast<int64_t>(sum)); }

inline Totals joined(const Totals& cluster, const Totals& node, u64 link) {
  return {cluster.mass + node.mass, cluster.exit + node.exit - 2 * link};
}
inline Totals without(const Totals& cluster, const Totals& node, u64 link) {
  return {cluster.mass - node.mass, cluster.exit - node.exit + 2 * link};
}

/// Rewards the weight inside clusters, less `chance` for each pair of units of mass. With volumes
/// as masses this is modularity, and with counts of vertices the constant Potts model.
struct PottsModel {
  /// Joining needs no exits, so moves need not keep track of them.
  static constexpr bool kMovesNeedExits = false;

  static PottsModel of(const Modularity& modularity) { return {modularity.chance()}; }

  [[nodiscard]] double cluster_cost(const Totals& cluster) const {
    return chance * to_real(cluster.mass) * to_real(cluster.mass) / 2;
  }
  static double shared_cost(u64 total_exit) { return to_real(total_exit) / 2; }

  class Joining {
   public:
    Joining(const PottsModel& model, const Totals& node, u64 /*total_exit*/)
        : chance_(model.chance * to_real(node.mass)) {}
    [[nodiscard]] double saving(const Totals& cluster, double /*cluster_cost*/, u64 link) const {
      return to_real(link) - chance_ * to_real(cluster.mass);
    }

   private:
    double chance_;
  };

  double chance;
};

/// The cost is the code's length in nats, times the graph's volume, without the vertices' terms.
struct MapEquation {
  static constexpr bool kMovesNeedExits = true;

  static double cluster_cost(const Totals& cluster) {
    return MapEquationTerms::of_cluster(to_real(cluster.mass), to_real(cluster.exit));
  }
  static double shared_cost(u64 total_exit) {
    return MapEquationTerms::of_all_exits(to_real(total_exit));
  }

  class Joining {
   public:
    Joining(const MapEquation& /*objective*/, const Totals& node, u64 total_exit)
        : node_(node),
          total_exit_(total_exit),
          alone_(cluster_cost(node) + shared_cost(total_exit)) {}

    double saving(const Totals& cluster, double its_cost, u64 link) {
      if (link != last_link_) {  // Most of a node's links are equal.
        last_link_ = link;
        last_shared_saving_ = alone_ - shared_cost(total_exit_ - 2 * link);
      }
      return last_shared_saving_ + (its_cost - cluster_cost(joined(cluster, node_, link)));
    }

   private:
    Totals node_;
    u64 total_exit_;
    double alone_;
    u64 last_link_ = ~u64{0};
    double last_shared_saving_ = 0;
  };
};

/// The likelihood of a degree-corrected planted partition in which each cluster has a density of
/// its own, against `background` between clusters. The cost is in nats, times the unit of weight.
struct PlantedPartition {
  static constexpr bool kMovesNeedExits = true;

  [[nodiscard]] double cluster_cost(const Totals& cluster) const {
    const double inside = to_real(cluster.mass - cluster.exit) / 2;
    const double expected = background * to_real(cluster.mass) * to_real(cluster.mass) / 2;
    return inside <= expected ? 0 : inside - expected - inside * portable_log(inside / expected);
  }
  static double shared_cost(u64 /*total_exit*/) { return 0; }

  class Joining {
   public:
    Joining(const PlantedPartition& model, const Totals& node, u64 /*total_exit*/)
        : model_(model), node_(node), alone_(model.cluster_cost(node)) {}
    [[nodiscard]] double saving(const Totals& cluster, double its_cost, u64 link) const {
      return alone_ + its_cost - model_.cluster_cost(joined(cluster, node_, link));
    }

   private:
    const PlantedPartition& model_;
    Totals node_;
    double alone_;
  };

  double background;  ///< The weight between two units of volume in different clusters.
};

}  // namespace lexcore
