#include "communities/tree_cut.hpp"

#include "quality/diameter.hpp"

namespace lexcore {
namespace {

/// What is known of the chains that are done, by the place where each starts.
struct ChainCuts {
  Array<double> values;
  Array<u32> taken;  ///< The size of the prefix that is taken whole.
};

class ChainCutter {
 public:
  ChainCutter(const ClusterTree& tree, const ClusterValue& value, const WorkLimit& limit,
              ChainCuts& cuts, Region& region, Budget& budget, u64 most_size)
      : tree_(tree),
        value_(value),
        limit_(limit),
        cuts_(cuts),
        region_(region),
        search_(region, budget, most_size),
        prefixes_(budget, most_size) {}

  static u64 bytes(u64 most_size) {
    return sizeof(Prefix) * most_size + DiameterSearch::bytes(most_size);
  }

  void visit(u32 chain) {
    double parts = cuts_.values[chain];
    count_ = 0;
    tree_.for_each_merge(chain, [&](u32 merge) {
      parts += cuts_.values[merge];
      const u32 least = is_clique(tree_.size(merge), tree_.edges(merge)) ? 1 : 2;
      prefixes_[count_++] = {parts, merge, least};
    });
    rank(count_);
    double best = 0;
    u64 work = limit_(tree_.pass(chain));
    u64 deadline = region_.work() + work;
    while (optimistic_gain(prefixes_[0].leader) > best) {
      const u32 index = prefixes_[0].leader;
      const u32 size = tree_.size(prefixes_[index].merge);
      if (const double proven =
              gain(index, measure(index, saturating_sub(deadline, region_.work())));
          proven > best) {
        best = proven;
        cuts_.taken[chain] = size;
      }
      if (!gave_up_ && region_.work() < deadline) continue;
      while (count_ > 1 && tree_.size(prefixes_[count_ - 1].merge) > size / 2) --count_;
      rank(count_);
      work /= 2;
      deadline = region_.work() + work;
    }
    cuts_.values[chain] = parts + best;
  }

 private:
  struct Prefix {
    double parts;  ///< Its value if no prefix of the chain is taken.
    u32 merge;
    u32 least_diameter;  ///< kUnreachable once nothing more can be learned.
    u32 leader = 0;      ///< The prefix with the highest optimistic gain from this one on.
  };

  [[nodiscard]] double gain(u32 index, u32 diameter) const {
    const u32 merge = prefixes_[index].merge;
    return value_(tree_.size(merge), tree_.edges(merge), tree_.volume(merge), diameter) -
           prefixes_[index].parts;
  }
  [[nodiscard]] double optimistic_gain(u32 index) const {
    return gain(index, prefixes_[index].least_diameter);
  }

  /// Finds the leaders again, after changes below `end`.
  void rank(u32 end) {
    u32 leader = end < count_ ? prefixes_[end].leader : end - 1;
    double highest = optimistic_gain(leader);
    for (u32 i = end; i-- > 0;) {
      if (const double own = optimistic_gain(i); own >= highest) {
        highest = own;
        leader = i;
      }
      prefixes_[i].leader = leader;
    }
  }

  /// Returns an upper bound on the prefix's diameter, and raises or retires its lower bound.
  u32 measure(u32 index, u64 work) {
    Prefix& prefix = prefixes_[index];
    const u32 size = tree_.size(prefix.merge);
    const u32 enough = value_.as_good_as(prefix.least_diameter);
    Bounds<u32> diameter{prefix.least_diameter, prefix.least_diameter == 1 ? 1 : size - 1};
    if (diameter.upper > enough) {
      diameter = search_.measure({size, enough, enough, work});
      const FarPairs& pairs = search_.far_pairs();
      for (u32 i = index + 1, distance = pairs.longest(); i-- > 0;) {
        while (distance > 0 && pairs.end_at(distance) >= tree_.size(prefixes_[i].merge)) --distance;
        prefixes_[i].least_diameter = std::max(prefixes_[i].least_diameter, distance);
      }
    }
    gave_up_ = diameter.lower <= enough && diameter.upper > enough;
    if (diameter.lower <= enough || diameter.is_exact()) prefix.least_diameter = kUnreachable;
    rank(index + 1);
    return diameter.upper;
  }

  const ClusterTree& tree_;
  const ClusterValue& value_;
  const WorkLimit& limit_;
  ChainCuts& cuts_;
  Region& region_;
  DiameterSearch search_;
  Array<Prefix> prefixes_;
  u32 count_ = 0;
  bool gave_up_ = false;  ///< On the prefix measured last.
};

}  // namespace

PartitionOf<StorageId> best_tree_cut(const ListStore& lists, const ClusterTree& tree,
                                     const CommunityOptions& options, Resources& resources) {
  Budget& budget = resources.budget;
  const u32 n = tree.vertices();
  const ClusterValue value(options, tree.graph_edges());
  const WorkLimit limit(lists.graph(), options.exact, resources.caps);
  resources.monitor.begin("cut", tree.chain_vertices(), "vertices");
  ChainCuts cuts{{budget, n}, {budget, n, 1}};
  for (u32 place = 0; place < n; ++place)
    cuts.values[place] = value(1, 0, tree.volume(place, 1), 0);
  tree.for_each_chain(lists, resources, ChainCutter::bytes, [&](Region& region, u64 size) {
    return visit_with(
        std::make_shared<ChainCutter>(tree, value, limit, cuts, region, budget, size));
  });
  return tree.partition(cuts.taken, budget);
}

}  // namespace lexcore
