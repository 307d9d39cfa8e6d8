#include "quality/sampled_diameters.hpp"

#include "quality/growing_diameter.hpp"
#include "quality/levels.hpp"

namespace lexcore {
namespace {

constexpr Bounds<u32> kNotMeasured{kUnreachable, kUnreachable};
constexpr u64 kClustersPerStretch = 12;
/// Work is counted in passes: reads of all of a cluster's arcs. Measuring one takes at least this
/// many.
constexpr u64 kLeastPasses = 3;
/// The most that the clusters of a stretch are allowed on average.
constexpr double kMostPasses = 256;
/// The same where the whole chain would get only bounds. Those are cheap, so fall back on them
/// soon.
constexpr double kMostPassesIfBounded = 20;
/// A stretch may take this many times its even share of its chain's work.
constexpr u64 kUnevenness = 8;
/// It is faster to measure all clusters of a chain if more than kFewClusters are wanted, and also
/// more than one for every kVerticesPerCluster vertices.
constexpr u64 kFewClusters = 256;
constexpr u64 kVerticesPerCluster = 32;

/// The merges whose clusters last until a sampled step.
Bitmap wanted_merges(const ClusterTree& tree, u64 points, Budget& budget) {
  Bitmap wanted(budget, tree.vertices());
  Bitmap is_absorbed(budget, tree.vertices());  // By chain, since the last sampled step.
  const std::span<const u32> merges = tree.merges();
  for (u64 first = 0, last = 0; last < merges.size(); ++last) {
    if (!is_sampled(last, merges.size() - 1, points)) continue;
    const std::span<const u32> since = merges.subspan(first, last + 1 - first);
    for (u64 i = since.size(); i-- > 0;) {
      if (!is_absorbed.test(tree.chain(since[i]))) wanted.set(since[i]);
      is_absorbed.set(tree.chain(since[i]));
      is_absorbed.set(since[i]);
    }
    for (const u32 merge : since) is_absorbed.reset(tree.chain(merge));
    first = last + 1;
  }
  return wanted;
}

class Sampler {
 public:
  Sampler(const ClusterTree& tree, u64 points, const WorkLimit& limit, Budget& budget)
      : tree_(tree),
        limit_(limit),
        wanted_(wanted_merges(tree, points, budget)),
        diameters_(budget, tree.vertices(), kNotMeasured),
        is_left_(budget, tree.vertices()) {}

  Array<Bounds<u32>> run(const ListStore& lists, Resources& resources) {
    u64 total = 0;
    u64 count = 0;
    plan([&](const Stretch&) { ++count; });
    stretches_ = {resources.budget, count};
    plan([&, next = stretches_.begin()](const Stretch& stretch) mutable {
      *next++ = stretch;
      total += tree_.size(stretch.last_merge);
    });
    resources.monitor.begin("diameters", total, "vertices");
    while (std::ranges::any_of(stretches_, &Stretch::is_due)) {
      measure_stretches(lists, resources);
      check_assumptions();
    }
    stretches_ = {};
    measure_chains(
        lists, tree_, limit_, [&](u32 chain) { return is_left_[chain] != 0; }, diameters_,
        resources);
    for (const u32 merge : tree_.merges()) {
      if (!wanted_.test(merge)) diameters_[merge] = kNotMeasured;
    }
    return std::move(diameters_);
  }

 private:
  struct Stretch {
    u32 first_merge;
    u32 last_merge;
    u32 merge_before;  ///< The last merge of the stretch before, or 0 to assume nothing.
    u32 assumed;       ///< The results hold if that merge's diameter is at most this.
    float passes;      ///< The work allowed for each of its clusters.
    bool is_due;
  };

  [[nodiscard]] u64 pass(u32 merge) const { return tree_.volume(merge) + tree_.size(merge); }

  using Add = std::function<void(const Stretch&)>;

  void plan(const Add& add) {
    for (u32 chain = 0; chain < tree_.vertices(); ++chain) plan_chain(chain, add);
  }

  void plan_chain(u32 chain, const Add& add) {
    u64 count = 0;
    double arcs = 0;
    tree_.for_each_merge(chain, [&](u32 merge) {
      if (!wanted_.test(merge)) return;
      ++count;
      arcs += static_cast<double>(pass(merge));
    });
    if (count == 0) return;
    if (tree_.span(chain) == 2) {
      if (tree_.edges(chain + 1) > 0) diameters_[chain + 1] = {1, 1};
      return;
    }
    const u64 work = limit_(tree_.pass(chain));
    const double afforded = static_cast<double>(work) / arcs;
    const u32 span = tree_.span(chain);
    if (afforded < kLeastPasses || count > std::max(kFewClusters, span / kVerticesPerCluster)) {
      is_left_[chain] = 1;
      return;
    }
    const double most_passes = is_too_long(tree_, chain, work) ? kMostPassesIfBounded : kMostPasses;
    const auto passes = static_cast<float>(std::min(kUnevenness * afforded, most_passes));
    u64 seen = 0;
    u32 first = 0;
    u32 before = 0;
    tree_.for_each_merge(chain, [&](u32 merge) {
      if (!wanted_.test(merge)) return;
      if (seen % kClustersPerStretch == 0) first = merge;
      ++seen;
      if (seen % kClustersPerStretch != 0 && seen < count) return;
      add({first, merge, std::exchange(before, merge), kUnreachable, passes, true});
    });
  }

  void measure_stretches(const ListStore& lists, Resources& resources) {
    const auto span_of = [&](u32 item) {
      const u32 last = stretches_[item].last_merge;
      return stretches_[item].is_due ? Span{tree_.chain(last), tree_.size(last)} : Span{};
    };
    const auto make = [&](Region& region, u64 size) -> RegionScheduler::Visit {
      return [this, search = std::make_shared<GrowingDiameter>(region, resources.budget, size)](
                 u32 item) { measure_stretch(stretches_[item], *search); };
    };
    RegionScheduler(lists, tree_.layout(), resources)
        .in_any_order()
        .run(stretches_.size(), span_of, GrowingDiameter::bytes, make);
  }

  /// If one stretch runs out of work, its whole chain is left to measure_chains(). The chain's
  /// other stretches then stop too. When they notice does not change the result.
  void measure_stretch(Stretch& stretch, GrowingDiameter& search) {
    const u32 last = stretch.last_merge;
    std::vector<u32> merges;
    double arcs = 0;
    for (u32 merge = stretch.first_merge; merge <= last; merge += tree_.span(merge)) {
      if (!wanted_.test(merge)) continue;
      merges.push_back(merge);
      arcs += static_cast<double>(pass(merge));
    }
    search.restart(static_cast<u64>(arcs * stretch.passes),
                   stretch.merge_before == 0 ? 0 : tree_.size(stretch.merge_before));
    const std::atomic_ref is_left(is_left_[tree_.chain(last)]);
    for (const u32 merge : merges) {
      if (is_left != 0) return;
      const u32 size = tree_.size(merge);
      const u64 edges = tree_.edges(merge);
      const std::optional<u32> diameter = is_clique(size, edges) ? 1 : search.measure(size, edges);
      if (diameter) {
        diameters_[merge] = {*diameter, *diameter};
      } else {
        is_left = 1;
      }
    }
    stretch.assumed = search.assumed();
  }

  void check_assumptions() {
    for (Stretch& stretch : stretches_) {
      stretch.is_due = stretch.merge_before != 0 &&
                       is_left_[tree_.chain(stretch.last_merge)] == 0 &&
                       diameters_[stretch.merge_before].upper > stretch.assumed;
      if (stretch.is_due) stretch.merge_before = 0;
    }
  }

  const ClusterTree& tree_;
  const WorkLimit& limit_;
  Bitmap wanted_;
  Array<Bounds<u32>> diameters_;
  Array<u8> is_left_;  ///< By chain: whether it is left to be measured whole.
  Array<Stretch> stretches_;
};

}  // namespace

Array<Bounds<u32>> measure_samples(const ListStore& lists, const ClusterTree& tree, u64 points,
                                   const WorkLimit& limit, Resources& resources) {
  if (points == 0 || points >= tree.merges().size())
    return measure_tree(lists, tree, limit, resources);
  return Sampler(tree, points, limit, resources.budget).run(lists, resources);
}

}  // namespace lexcore
