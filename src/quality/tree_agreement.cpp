#include "quality/tree_agreement.hpp"

#include "base/cancellation.hpp"
#include "base/compensated_sum.hpp"
#include "quality/agreement.hpp"

namespace lexcore {
namespace {

/// The pairs in one group that each merge brings together, and their purities.
class PairCounter {
 public:
  PairCounter(const ClusterTree& tree, const PartitionOf<StorageId>& truth, Budget& budget)
      : tree_(tree), truth_(truth), held_(budget, truth.clusters), added_(budget, truth.clusters) {}

  /// Adds the places [begin, end) to the cluster, and returns how many pairs of one group that
  /// joins. `share_of(group, count)` gives the purity of such a pair.
  template <class Share>
  u64 add(u32 begin, u32 end, const Share& share_of) {
    for (u32 place = begin; place < end; ++place) ++added_[group_at(place)];
    u64 pairs = 0;
    for (u32 place = begin; place < end; ++place) {
      const ClusterId group = group_at(place);
      const u64 joined = u64{held_[group]} * added_[group];
      held_[group] += std::exchange(added_[group], 0);
      pairs += joined;
      if (joined > 0) purities.add(static_cast<double>(joined) * share_of(group, held_[group]));
    }
    return pairs;
  }

  void clear(u32 begin, u32 end) {
    for (u32 place = begin; place < end; ++place) held_[group_at(place)] = 0;
  }

  CompensatedSum purities;

 private:
  [[nodiscard]] ClusterId group_at(u32 place) const {
    return truth_.labels[tree_.layout().order[place]];
  }

  const ClusterTree& tree_;
  const PartitionOf<StorageId>& truth_;
  Array<u32, ClusterId> held_;
  Array<u32, ClusterId> added_;
};

}  // namespace

TreeAgreement compare_tree(const ClusterTree& tree, const PartitionOf<StorageId>& truth,
                           Budget& budget) {
  const u32 n = tree.vertices();
  PairCounter counter(tree, truth, budget);
  Array<u64> pairs_by_merge(budget, n);
  for (u32 chain = 0; chain < n; ++chain) {
    if (tree.span(chain) == 1) continue;
    throw_if_cancelled();
    counter.add(chain, chain + 1, [](ClusterId, u32) { return 0.0; });
    tree.for_each_merge(chain, [&](u32 merge) {
      const double size = tree.size(merge);
      pairs_by_merge[merge] = counter.add(merge, merge + tree.span(merge),
                                          [&](ClusterId, u32 count) { return count / size; });
    });
    counter.clear(chain, chain + tree.span(chain));
  }

  // Pairs from different components meet only in the whole graph.
  const Array<u32, ClusterId> sizes = truth.sizes(budget);
  for (u32 root = 0; root < n; root += tree.span(root)) {
    counter.add(root, root + tree.span(root),
                [&](ClusterId group, u32) { return sizes[group] / static_cast<double>(n); });
  }

  PairCounts pairs{.all = pairs_among(n)};
  for (const u32 size : sizes) pairs.in_second += pairs_among(size);
  TreeAgreement found{
      pairs.in_second == 0 ? 1 : counter.purities.value() / static_cast<double>(pairs.in_second),
      adjusted_rand_index(pairs), n};
  u64 clusters = n;
  for (const u32 merge : tree.merges()) {
    pairs.in_first += u64{tree.span(merge)} * (tree.size(merge) - tree.span(merge));
    pairs.in_both += pairs_by_merge[merge];
    --clusters;
    if (const double ari = adjusted_rand_index(pairs); ari > found.best_ari) {
      found.best_ari = ari;
      found.best_clusters = clusters;
    }
  }
  return found;
}

}  // namespace lexcore
