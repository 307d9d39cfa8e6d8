#include "communities/leiden.hpp"

#include "base/random.hpp"
#include "communities/cluster_pool.hpp"
#include "communities/moves.hpp"

namespace lexcore {
namespace {

/// One level: groups of vertices that move as one.
class Level {
 public:
  Level(const ListStore& lists, const PartitionOf<StorageId>& nodes,
        Array<ClusterId, StorageId>& communities, const Modularity& objective, Random& random,
        Resources& resources)
      : lists_(lists),
        resources_(resources),
        count_(nodes.clusters),
        node_of_(nodes.labels),
        members_(nodes, resources.budget),
        community_of_(communities),
        objective_(objective),
        order_(identity<ClusterId>(resources.budget, count_)),
        volumes_(resources.budget, count_),
        totals_(resources.budget, count_),
        mover_(lists, resources, count_) {
    // Shuffled in stretches, which keeps the locality of the storage order.
    for (u64 first = 0; first < count_; first += kStretch) {
      random.shuffle(order_.span().subspan(first, std::min(kStretch, count_ - first)));
    }
    for (const StorageId v : id_range<StorageId>(node_of_.size()))
      volumes_[node_of_[v]] += mover_.tally().reader.degree(v);
    for (const ClusterId node : volumes_.indices()) totals_[community(node)] += volumes_[node];
  }

  void move_nodes(u64 most_sweeps) {
    Array<u32, ClusterId> sizes(resources_.budget, count_);
    for (const ClusterId node : volumes_.indices()) ++sizes[community(node)];
    EmptyClusters unused(resources_.budget, count_);
    for (const ClusterId c : sizes.indices()) {
      if (sizes[c] == 0) unused.add(c);
    }
    Bitmap due(resources_.budget, count_);
    Bitmap next(resources_.budget, count_);
    due.fill(true);
    const auto choose = [&](u32 turn, Tally& tally) {
      const ClusterId node = order_[turn];
      if (!due.test(node)) return kNoCluster;
      const ClusterId own = community(node);
      count_edges(node, tally, [&](StorageId other) { return community_of_[other]; });
      double best = gain(node, tally[own], totals_[own] - volumes_[node]);
      ClusterId choice = kNoCluster;
      if (best < 0 && sizes[own] > 1) {
        best = 0;
        choice = unused.next();
      }
      return best_of(node, tally, own, best, choice);
    };
    const auto move = [&](u32 turn, ClusterId to, Tally& tally) {
      const ClusterId node = order_[turn];
      const ClusterId from = community(node);
      if (sizes[to] == 0) unused.take();
      ++sizes[to];
      --sizes[from];
      if (sizes[from] == 0) unused.add(from);
      totals_[from] -= volumes_[node];
      totals_[to] += volumes_[node];
      for (const StorageId v : members_.of(node)) {
        community_of_[v] = to;
        for (const StorageId other : tally.reader.neighbours(v)) {
          if (community_of_[other] != to) next.set(node_of_[other]);
        }
      }
    };
    for (u64 sweep = 0; sweep < most_sweeps && mover_.sweep(count_, choose, move) > 0; ++sweep) {
      std::swap(due, next);
      next.fill(false);
    }
    resources_.monitor.advance(lists_.graph().arcs());
  }

  /// Each node that is still alone joins the best piece of its own community.
  PartitionOf<StorageId> split_communities() {
    Array<ClusterId, StorageId> piece_of = node_of_.copy(resources_.budget);
    Bitmap has_company(resources_.budget, count_);
    totals_ = volumes_.copy(resources_.budget);
    const auto choose = [&](u32 turn, Tally& tally) {
      const ClusterId node = order_[turn];
      if (has_company.test(node)) return kNoCluster;
      const ClusterId own = community(node);
      count_edges(node, tally, [&](StorageId other) {
        return community_of_[other] == own ? piece_of[other] : node;
      });
      return best_of(node, tally, node, 0, kNoCluster);
    };
    mover_.sweep(count_, choose, [&](u32 turn, ClusterId to, Tally&) {
      const ClusterId node = order_[turn];
      has_company.set(to);
      totals_[to] += volumes_[node];
      for (const StorageId v : members_.of(node)) piece_of[v] = to;
    });
    resources_.monitor.advance(lists_.graph().arcs());
    return compact(std::move(piece_of), count_, resources_.budget);
  }

 private:
  static constexpr u64 kStretch = 1 << 12;

  [[nodiscard]] ClusterId community(ClusterId node) const {
    return community_of_[members_.of(node)[0]];
  }

  [[nodiscard]] double gain(ClusterId node, u64 edges, u64 volume) const {
    return objective_.join_gain({.volume = static_cast<double>(volumes_[node])},
                                {.volume = static_cast<double>(volume)},
                                static_cast<double>(edges));
  }

  template <class Label>
  void count_edges(ClusterId node, Tally& tally, const Label& label_of) const {
    tally.clear();
    const bool is_single = members_.size(node) == 1;
    for (const StorageId v : members_.of(node)) {
      for (const StorageId other : tally.reader.neighbours(v)) {
        if (is_single || node_of_[other] != node) tally.add(label_of(other));
      }
    }
  }

  [[nodiscard]] ClusterId best_of(ClusterId node, const Tally& tally, ClusterId own, double best,
                                  ClusterId choice) const {
    for (const ClusterId c : tally.touched()) {
      if (c == own || static_cast<double>(tally[c]) <= best) continue;
      if (const double value = gain(node, tally[c], totals_[c]); value > best) {
        best = value;
        choice = c;
      }
    }
    return choice;
  }

  const ListStore& lists_;
  Resources& resources_;
  u64 count_;
  const Array<ClusterId, StorageId>& node_of_;
  Members<StorageId> members_;
  Array<ClusterId, StorageId>& community_of_;  ///< By vertex.
  Modularity objective_;
  Array<ClusterId> order_;
  Array<u64, ClusterId> volumes_;  ///< Of the nodes.
  Array<u64, ClusterId> totals_;   ///< The volumes of the communities, and later of the pieces.
  Mover mover_;
};

}  // namespace

PartitionOf<StorageId> find_dense_groups(const ListStore& lists, u64 seed, u64 sweeps,
                                         Resources& resources) {
  const u64 n = lists.graph().vertices();
  Random random(seed);
  auto groups = identity<ClusterId, StorageId>(resources.budget, n);
  Level(lists, all_alone<StorageId>(n, resources.budget), groups,
        Modularity(static_cast<double>(lists.graph().edges())), random, resources)
      .move_nodes(sweeps);
  return compact(std::move(groups), n, resources.budget);
}

PartitionOf<StorageId> improve_modularity(const ListStore& lists, PartitionOf<StorageId> start,
                                          const Modularity& objective, u64 seed,
                                          u64 sweeps_per_level, Resources& resources) {
  const u64 n = start.labels.size();
  Random random(seed);
  PartitionOf<StorageId> nodes = all_alone<StorageId>(n, resources.budget);
  while (true) {
    PartitionOf<StorageId> pieces;
    {
      Level level(lists, nodes, start.labels, objective, random, resources);
      level.move_nodes(sweeps_per_level);
      pieces = level.split_communities();
    }
    // Then no two nodes of a community gain by joining, so the nodes alone are at least as good.
    if (pieces.clusters == nodes.clusters) return pieces;
    start = compact(std::move(start.labels), nodes.clusters, resources.budget);
    nodes = std::move(pieces);
  }
}

}  // namespace lexcore
