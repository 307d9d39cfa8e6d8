#include "detect/evidence_cut.hpp"

#include "leiden/search_objectives.hpp"

namespace lexcore {
namespace {

/// The log-likelihood ratio of a Poisson count against its expectation.
double deviance(double count, double expected) {
  return x_log_x(count) - count * portable_log(expected) - count + expected;
}

/// The relative entropy of a coin that shows heads at `rate` against one at `expected`.
double divergence(double rate, double expected) {
  return x_log_x(rate) - rate * portable_log(expected) + x_log_x(1 - rate) -
         (1 - rate) * portable_log(1 - expected);
}

/// With more edges than a cluster without triangles can have, by Mantel's theorem.
bool is_dense(double size, double edges) { return size > 2 && edges > size * size / 4; }

/// Sums over a set of clusters.
struct Parts {
  static Parts single(double size, double inside, double volume, const WeightScale& weights) {
    const u32 dense = is_dense(size, inside / weights.size_biased_mean) ? 1 : 0;
    return {1, dense, inside, volume * volume, x_log_x(size)};
  }

  Parts operator+(const Parts& other) const {
    return {count + other.count, dense + other.dense, inside + other.inside,
            squared_volumes + other.squared_volumes, size_entropy + other.size_entropy};
  }

  u32 count;
  u32 dense;
  double inside;
  double squared_volumes;
  double size_entropy;
};

struct Subtree {
  u64 mass;
  u64 inside;
  u32 size;
  u32 last_merge;                ///< kNone for a leaf.
  Parts parts;                   ///< Its best cut so far.
  double link_evidence;          ///< For all its merges, less that for the merges of its best cut.
  bool has_parts_apart = false;  ///< Some are linked clearly less than chance predicts.
};

/// What the parts add to the likelihood of the subtree's edges, less the cost of describing them.
double support_for_parts(const Subtree& whole, double unit) {
  const Parts& parts = whole.parts;
  const double edges = to_real(whole.inside) / unit;
  const double rate = std::min(1.0, parts.inside / to_real(whole.inside));
  const double expected = parts.squared_volumes / (to_real(whole.mass) * to_real(whole.mass));
  const double likelihood = rate > expected ? edges * divergence(rate, expected) : 0;
  const double memberships = x_log_x(whole.size) - parts.size_entropy;
  const double densities = parts.count * portable_log(edges + 1) / 2;  // As in Schwarz's criterion.
  return likelihood - memberships - densities;
}

/// Small cliques have too few edges to pay for their description, and yet anyone would tell them
/// apart. This holds if half of the parts are dense, and a vertex has on average less than one
/// neighbour in the other parts.
bool has_plain_cliques(const Subtree& whole, const WeightScale& weights) {
  const double edges_between =
      (to_real(whole.inside) - whole.parts.inside) / weights.geometric_mean;
  return 2 * u64{whole.parts.dense} >= whole.parts.count && 2 * edges_between < whole.size;
}

}  // namespace

PartitionOf<StorageId> cut_by_evidence(const GroupTree& tree, const WeightScale& weights,
                                       Budget& budget) {
  Array<Subtree, ClusterId> subtrees(budget, tree.totals.size());  // By leader.
  {
    const Array<u32, ClusterId> sizes = tree.leaves.sizes(budget);
    for (const ClusterId leaf : subtrees.indices()) {
      const auto [mass, exit] = tree.totals[leaf];
      const u64 inside = (mass - exit) / 2;
      subtrees[leaf] = {mass,
                        inside,
                        sizes[leaf],
                        kNone,
                        Parts::single(sizes[leaf], to_real(inside), to_real(mass), weights),
                        0};
    }
  }

  // With weights, each test counts them in the unit that makes it slower to merge.
  const double naming_a_group = portable_log(std::max(2.0, to_real(subtrees.size())));
  Bitmap is_whole(budget, tree.merges.size());
  Array<u32> parents(budget, tree.merges.size(), kNone);
  for (u32 k = 0; k < tree.merges.size(); ++k) {
    const LeafMerge& merge = tree.merges[k];
    const Subtree a = subtrees[merge.a];
    const Subtree b = subtrees[merge.b];
    for (const u32 child : {a.last_merge, b.last_merge}) {
      if (child != kNone) parents[child] = k;
    }
    const double link = to_real(merge.weight);
    const double expected = to_real(a.mass) * to_real(b.mass) / to_real(weights.volume);
    const double surprise = deviance(link, expected);
    const bool is_above_chance = link > expected;
    const double evidence =
        (is_above_chance ? surprise : -surprise) / weights.size_biased_mean - 2 * naming_a_group;

    Subtree& both = subtrees[merge.a];
    both = {a.mass + b.mass,   a.inside + b.inside + merge.weight,          a.size + b.size, k,
            a.parts + b.parts, a.link_evidence + b.link_evidence + evidence};
    const bool are_linked = is_above_chance && both.link_evidence > 0;
    const bool are_apart = !is_above_chance && surprise / weights.geometric_mean > naming_a_group;
    both.has_parts_apart = are_apart || a.has_parts_apart || b.has_parts_apart;
    const bool are_distinct = both.has_parts_apart || has_plain_cliques(both, weights) ||
                              support_for_parts(both, weights.geometric_mean) > 0;
    if (are_distinct && !are_linked) continue;
    is_whole.set(k);
    both.has_parts_apart = false;
    both.parts = Parts::single(both.size, to_real(both.inside), to_real(both.mass), weights);
    both.link_evidence = 0;
  }

  for (u64 k = tree.merges.size(); k-- > 0;) {
    if (parents[k] != kNone && is_whole.test(parents[k])) is_whole.set(k);
  }
  return merged_leaves(
      tree.leaves, tree.merges.span(), [&](u64 k) { return is_whole.test(k); }, budget);
}

}  // namespace lexcore
