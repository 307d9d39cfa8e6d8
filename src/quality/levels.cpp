#include "quality/levels.hpp"

namespace lexcore {
namespace {

constexpr int kFractionBits = 62;

}  // namespace

Levels::Levels(const ClusterTree& tree, std::span<const Bounds<u32>> diameters, u32 max_diameter,
               Budget& budget)
    : tree_(tree),
      diameters_(diameters),
      max_diameter_(max_diameter == 0 ? kUnreachable : max_diameter),
      last_merges_(budget, tree.vertices()),
      largest_(std::min(tree.vertices(), 1U)) {
  for (u32 place = 0; place < tree.vertices(); ++place) count(place, 1);
}

void Levels::count(u32 chain, int sign) {
  const u32 merge = last_merges_[chain];
  const __int128_t volume = merge == 0 ? tree_.volume(chain, 1) : tree_.volume(merge);
  squared_volumes_ += sign * volume * volume;
  if (merge == 0) return;
  const __int128_t edges = tree_.edges(merge);
  inside_ += sign * edges;
  if (diameters_.empty()) return;
  const auto share = [&](u32 diameter) {
    return diameter == kUnreachable ? 0 : (edges << kFractionBits) / diameter;
  };
  compactness_.lower += sign * share(diameters_[merge].upper);
  compactness_.upper += sign * share(diameters_[merge].lower);
  if (diameters_[merge].upper > max_diameter_) too_wide_ += sign;
}

bool Levels::advance() {
  if (step_ == tree_.merges().size()) return false;
  const u32 merge = tree_.merges()[step_++];
  const u32 chain = tree_.chain(merge);
  count(chain, -1);
  count(merge, -1);
  last_merges_[chain] = merge;
  count(chain, 1);
  largest_ = std::max(largest_, tree_.size(merge));
  return true;
}

Bounds<double> Levels::compactness() const {
  return {std::ldexp(static_cast<double>(compactness_.lower), -kFractionBits),
          std::ldexp(static_cast<double>(compactness_.upper), -kFractionBits)};
}

bool is_sampled(u64 step, u64 last, u64 points) {
  if (points == 0 || points > last || step == last) return true;
  if (points == 1) return false;
  return step == 0 || step * (points - 1) / last != (step - 1) * (points - 1) / last;
}

}  // namespace lexcore
