#include "detect/scale_choice.hpp"

#include "detect/chance.hpp"
#include "quality/agreement.hpp"

namespace lexcore {
namespace {

/// The ratio of the resolutions of two rungs: the fourth root of 2.
constexpr double kStep = 1.189207115002721;
/// The ladder goes on this far past the first and the last merge, whose partitions last for ever.
constexpr double kOverhang = 2;
/// A finer rung counts for less. Fine scales differ in many small ways, of which none matters much.
constexpr double kFinerWeight = 0.5;
/// In rungs: an eightfold range of resolutions.
constexpr size_t kLongestTransition = 12;
/// Within such a range, a rung more stable than this is a scale of its own.
constexpr double kMostFleetingStability = 0.85;
/// A scale that agrees with the communities better than this is not worth pointing out.
constexpr double kMostNotableAgreement = 0.7;

/// What the first so many merges of a tree add up to.
class MergeSums {
 public:
  struct Sums {
    u64 pairs;            ///< Of vertices that are together.
    double weight;        ///< Between the leaves that are together.
    double volume_pairs;  ///< The products of those leaves' volumes.
    double leaf_entropy;  ///< The sum of n ln n, over the clusters' counts of leaves.
  };

  MergeSums(const GroupTree& tree, u64 volume, Budget& budget)
      : tree_(tree), volume_(to_real(volume)), sums_(budget, tree.merges.size() + 1) {
    Array<u32, ClusterId> sizes = tree.leaves.sizes(budget);
    Array<u32, ClusterId> leaves(budget, tree.leaves.clusters, 1);
    for (const u32 size : sizes) sums_[0].pairs += pairs_among(size);
    for (const u64 k : tree.merges.indices()) {
      const LeafMerge& merge = tree.merges[k];
      Sums sums = sums_[k];
      sums.pairs += u64{sizes[merge.a]} * sizes[merge.b];
      sums.weight += to_real(merge.weight);
      sums.volume_pairs += to_real(merge.weight) / merge.similarity;
      sums.leaf_entropy -= x_log_x(leaves[merge.a]) + x_log_x(leaves[merge.b]);
      sizes[merge.a] += sizes[merge.b];
      leaves[merge.a] += leaves[merge.b];
      sums.leaf_entropy += x_log_x(leaves[merge.a]);
      sums_[k + 1] = sums;
    }
  }

  [[nodiscard]] u64 merges() const { return tree_.merges.size(); }
  [[nodiscard]] double resolution_of(u64 merge) const {
    return tree_.merges[merge].similarity * volume_;
  }
  [[nodiscard]] u64 merges_at(double resolution) const {
    const auto is_made = [&](const LeafMerge& merge) {
      return merge.similarity * volume_ >= resolution;
    };
    return std::partition_point(tree_.merges.begin(), tree_.merges.end(), is_made) -
           tree_.merges.begin();
  }
  [[nodiscard]] u64 pairs_at(double resolution) const { return sums_[merges_at(resolution)].pairs; }

  /// Rising, and covering all merges.
  [[nodiscard]] std::vector<double> steps() const {
    std::vector<double> resolutions;
    if (merges() == 0) return resolutions;
    resolutions.push_back(resolution_of(merges() - 1) / kOverhang);
    while (resolutions.back() < resolution_of(0) * kOverhang)
      resolutions.push_back(resolutions.back() * kStep);
    return resolutions;
  }

  /// How much better these merges explain the edges between the leaves than chance does, less the
  /// cost of saying which leaf went where. Merges along edges of noise come out below 0.
  [[nodiscard]] double evidence_for(u64 made, double unit) const {
    if (made == merges()) return HUGE_VAL;  // These are the components.
    const Sums& part = sums_[made];
    const Sums& all = sums_[merges()];
    const double likelihood = planted_evidence(all.weight / unit, part.weight / all.weight,
                                               part.volume_pairs / all.volume_pairs);
    return likelihood - (all.leaf_entropy - part.leaf_entropy);
  }

 private:
  const GroupTree& tree_;
  double volume_;
  Array<Sums> sums_;
};

}  // namespace

ScaleLadder::ScaleLadder(const GroupTree& above, const GroupTree* below, const WeightScale& weights,
                         const ScaleSettings& settings, Budget& budget)
    : settings_(settings), all_pairs_(pairs_among(above.leaves.labels.size())) {
  const MergeSums coarser(above, weights.volume, budget);
  std::optional<MergeSums> finer;
  if (below != nullptr) finer.emplace(*below, weights.volume, budget);
  own_.pairs = coarser.pairs_at(HUGE_VAL);

  // The communities are the finest cut of one tree, and the coarsest of the other. Their stability
  // is that of the resolution at which they come nearest to being both.
  const double factor = settings.stability_factor;
  std::optional<double> own_stability;
  const auto add_side = [&](const MergeSums& tree, Rung::Side side) {
    for (const double resolution : tree.steps()) {
      // Nothing is known of what lies below the finest parts, so they are not taken to last.
      const bool is_finer = side == Rung::Side::finer;
      if (is_finer && resolution > tree.resolution_of(0) * kStep) break;
      Rung rung{side, tree.merges_at(resolution), tree.pairs_at(resolution)};
      const double downward = agreement(rung.pairs, tree.pairs_at(resolution / factor));
      const double upward = agreement(rung.pairs, tree.pairs_at(resolution * factor));
      const bool is_at_the_end = is_finer && resolution * factor > tree.resolution_of(0);
      rung.stability = is_at_the_end ? downward : (downward + upward) / 2;
      rung.is_worth_showing = to_real(rung.pairs) <= settings.most_pairs * to_real(all_pairs_);
      if (side == Rung::Side::coarser &&
          tree.evidence_for(rung.merges, weights.geometric_mean) < -settings.evidence_slack)
        rung.is_worth_showing = false;
      rungs_.push_back(rung);

      const u64 finer_pairs = finer ? finer->pairs_at(resolution * factor) : own_.pairs;
      const double stability = (agreement(own_.pairs, coarser.pairs_at(resolution / factor)) +
                                agreement(own_.pairs, finer_pairs)) /
                               2;
      own_stability = std::max(stability, own_stability.value_or(stability));
    }
  };
  add_side(coarser, Rung::Side::coarser);
  if (finer) add_side(*finer, Rung::Side::finer);
  own_.stability = own_stability.value_or(1);
  hide_transitions();
}

// Between two firm scales that lie close together, the merges come in an order that means nothing.
void ScaleLadder::hide_transitions() {
  const auto is_firm = [&](const Rung& rung) {
    const double stability = rung.pairs == own_.pairs ? own_.stability : rung.stability;
    return std::min(stability, rung.stability) >= settings_.firm_stability;
  };
  std::optional<size_t> last_firm;
  for (size_t i = 0; i < rungs_.size(); ++i) {
    if (!is_firm(rungs_[i])) continue;
    if (last_firm && i - *last_firm <= kLongestTransition) {
      for (size_t k = *last_firm + 1; k < i; ++k) {
        if (rungs_[k].stability < kMostFleetingStability) rungs_[k].is_worth_showing = false;
      }
    }
    last_firm = i;
  }
}

double ScaleLadder::agreement(u64 pairs, u64 other_pairs) const {
  if (pairs == other_pairs) return 1;
  return adjusted_rand_index({all_pairs_, pairs, other_pairs, std::min(pairs, other_pairs)});
}

std::vector<Rung> ScaleLadder::choose(u64 most) const {
  std::vector<Rung> shown;
  std::ranges::copy_if(rungs_, std::back_inserter(shown), &Rung::is_worth_showing);
  // For each rung, its agreement with the nearest scale so far.
  std::vector<double> nearest(shown.size());
  const auto gain_of = [&](const Rung& scale) {
    double gain = 0;
    for (size_t i = 0; i < shown.size(); ++i) {
      const double weight = shown[i].side == Rung::Side::finer ? kFinerWeight : 1;
      gain += weight * std::max(0.0, agreement(scale.pairs, shown[i].pairs) - nearest[i]);
    }
    return gain;
  };

  std::vector<Rung> scales{own_};
  while (scales.size() < most) {
    for (size_t i = 0; i < shown.size(); ++i)
      nearest[i] = std::max(nearest[i], agreement(scales.back().pairs, shown[i].pairs));
    const Rung* best = nullptr;
    double best_gain = settings_.least_gain;
    for (const Rung& rung : shown) {
      const double gain = gain_of(rung);
      const bool is_same_but_steadier =
          best != nullptr && rung.pairs == best->pairs && rung.stability > best->stability;
      if (gain <= best_gain && !is_same_but_steadier) continue;
      best = &rung;
      best_gain = gain;
    }
    if (best == nullptr) break;
    scales.push_back(*best);
  }
  std::ranges::sort(scales, std::greater(), &Rung::pairs);
  return scales;
}

std::optional<Rung> ScaleLadder::most_notable() const {
  std::optional<Rung> best;
  for (const Rung& rung : choose(kMostScales)) {
    if (rung.side != Rung::Side::coarser || rung.stability < settings_.notable_stability) continue;
    if (agreement(rung.pairs, own_.pairs) > kMostNotableAgreement) continue;
    if (!best || rung.stability >= best->stability) best = rung;
  }
  return best;
}

}  // namespace lexcore
