#include "communities/refine.hpp"

#include "base/random.hpp"
#include "communities/leiden.hpp"
#include "communities/proposals.hpp"
#include "communities/stars.hpp"

namespace lexcore {
namespace {

/// The passes over the edges that cost as much as reading this many arcs.
constexpr u64 kSearchArcs = u64{1} << 27;

class Refiner {
 public:
  Refiner(const ListStore& lists, Partition start, const CommunityOptions& options, u64 seed,
          Resources& resources)
      : lists_(lists),
        options_(options),
        value_(options, lists.graph().edges()),
        resources_(resources),
        budget_(resources.budget),
        vertices_(start.labels.size()),
        passes_(kSearchArcs / (lists.graph().arcs() + vertices_)),
        random_(seed, kNone),
        current_(std::move(start)),
        values_(values_of(current_, &Bounds<double>::lower)) {}

  Partition run() {
    if (value_.is_compactness()) {
      raise_compactness();
    } else {
      raise_modularity();
    }
    return std::move(current_);
  }

 private:
  using Side = double Bounds<double>::*;

  /// Each cluster's value at one bound of its diameter. Those not wanted are worth nothing.
  Array<double> values_of(const Partition& partition, Side side,
                          const std::function<bool(u32)>& is_wanted = {}) {
    const Census census(lists_.graph(), partition, false, resources_);
    Array<Bounds<double>> diameters;
    if (value_.needs_diameters()) {
      diameters = measure_lengths(lists_, partition, census, {.exact = options_.exact}, resources_,
                                  is_wanted);
    }
    Array<double> values(budget_, partition.clusters);
    for (u32 c = 0; c < values.size(); ++c) {
      const double diameter = diameters.empty() ? 0 : diameters[c].*side;
      values[c] = is_wanted && !is_wanted(c) ? -HUGE_VAL
                                             : value_(census.edges(c), census.arcs(c), diameter);
    }
    return values;
  }

  /// Returns the number of blocks that took the proposal.
  u64 offer(const Partition& proposal) {
    Array<u32> partners(budget_, proposal.clusters, kNone);  // A current cluster that each meets.
    UnionFind blocks(budget_, current_.clusters);
    for (u64 v = 0; v < vertices_; ++v) {
      u32& partner = partners[proposal.labels[v]];
      if (partner == kNone) partner = current_.labels[v];
      blocks.unite(partner, current_.labels[v]);
    }
    Bitmap is_new(budget_, proposal.clusters);
    {
      const Array<u32> old_sizes = current_.sizes(budget_);
      const Array<u32> sizes = proposal.sizes(budget_);
      for (u32 c = 0; c < proposal.clusters; ++c) {
        if (!blocks.is_alone(partners[c]) || sizes[c] != old_sizes[partners[c]]) is_new.set(c);
      }
    }
    const Array<double> values =
        values_of(proposal, &Bounds<double>::upper, [&](u32 c) { return is_new.test(c); });
    Array<double> gains(budget_, current_.clusters);
    for (u32 c = 0; c < proposal.clusters; ++c) gains[blocks.find(partners[c])] += values[c];
    for (u32 c = 0; c < current_.clusters; ++c) gains[blocks.find(c)] -= values_[c];
    constexpr double kRounding = 1e-12;
    const u64 taken = std::ranges::count_if(gains, [](double gain) { return gain > kRounding; });

    Array<u32> kept_numbers(budget_, current_.clusters, kNone);
    Array<u32>& new_numbers = partners;
    new_numbers.fill(kNone);
    Array<double> mixed(budget_, std::min(vertices_, current_.clusters + proposal.clusters));
    u32 count = 0;
    for (u64 v = 0; v < vertices_; ++v) {
      u32& label = current_.labels[v];
      const bool takes = gains[blocks.find(label)] > kRounding;
      u32& number = takes ? new_numbers[proposal.labels[v]] : kept_numbers[label];
      if (number == kNone)
        mixed[number = count++] = takes ? values[proposal.labels[v]] : values_[label];
      label = number;
    }
    current_.clusters = count;
    values_ = std::move(mixed);
    return taken;
  }

  void merge_pairs(u64 rounds) {
    for (u64 round = 0, idle = 0; round < rounds && idle < 3; ++round) {
      const Partition pairs =
          pair_clusters(lists_, current_, {lists_.graph(), current_, false, resources_},
                        values_.span(), value_, random_.next(), resources_);
      if (pairs.clusters == current_.clusters) return;
      idle = offer(pairs) == 0 ? idle + 1 : 0;
    }
  }

  void raise_compactness() {
    StarOptions stars{.cliques_only = options_.max_diameter == 1,
                      .sweeps = std::clamp<u64>(passes_, 6, 300),
                      .seed = random_.next()};
    offer(find_stars(lists_, stars, resources_));
    offer(narrowed(
        find_dense_groups(lists_, random_.next(), std::clamp<u64>(passes_, 6, 20), resources_)));
    if (passes_ == 0) return;  // What follows gains too little for its passes over so many edges.
    stars.within = &current_;
    stars.sweeps = std::clamp<u64>(passes_ / 4, 4, 50);
    offer(find_stars(lists_, stars, resources_));
    merge_pairs(std::clamp<u64>(passes_ / 4, 2, 30));
  }

  /// Splits clusters into connected parts, and carves those not proven to be within the largest
  /// diameter.
  Partition narrowed(Partition partition) {
    Bitmap too_wide(budget_, partition.clusters);
    if (options_.max_diameter > 0) {
      const Array<double> values = values_of(partition, &Bounds<double>::upper);
      for (u64 c = 0; c < partition.clusters; ++c) {
        if (values[c] == -HUGE_VAL) too_wide.set(c);
      }
    }
    return carve_balls(lists_, partition, too_wide, options_.max_diameter / 2, budget_);
  }

  void raise_modularity() {
    const auto improved = [&](Partition start) {
      return improve_modularity(lists_, std::move(start), options_.resolution, random_.next(),
                                std::clamp<u64>(passes_, 4, 50), resources_);
    };
    // The cut is a poor start where it chains communities together, so one search starts afresh.
    offer(narrowed(improved({identity(budget_, vertices_), vertices_})));
    for (u64 round = 0, idle = 0; round < std::min<u64>(passes_ / 16, 12) && idle < 2; ++round) {
      const u64 taken =
          offer(narrowed(improved({current_.labels.copy(budget_), current_.clusters})));
      idle = taken == 0 ? idle + 1 : 0;
    }
    if (options_.max_diameter > 0) merge_pairs(std::clamp<u64>(passes_ / 4, 2, 30));
  }

  const ListStore& lists_;
  const CommunityOptions& options_;
  ClusterValue value_;
  Resources& resources_;
  Budget& budget_;
  u64 vertices_;
  u64 passes_;
  Random random_;
  Partition current_;
  /// What a proposal must beat: the most that a cluster of the start can be worth, or the least
  /// that a later one is, which was more than that.
  Array<double> values_;
};

}  // namespace

Partition refine_partition(const ListStore& lists, Partition start, const CommunityOptions& options,
                           u64 seed, Resources& resources) {
  if (lists.graph().edges() == 0) return start;
  resources.monitor.begin("refine", 0, "arcs");
  return Refiner(lists, std::move(start), options, seed, resources).run();
}

}  // namespace lexcore
