#include "detect/held_out.hpp"

#include <atomic>

#include "base/bitmap.hpp"

namespace lexcore {
namespace {

constexpr u64 kUsualFolds = 10;
/// This many held-out edges give a modularity to about 0.01.
constexpr u64 kEnoughEdges = 2000;
/// A large graph has more and so thinner folds, since its search should lose few edges.
constexpr u64 kMostEdgesInFold = 100'000;
constexpr u64 kMostFolds = 100;

/// A graph without one fold's edges. Its counts of arcs are upper bounds.
class ThinnedGraph final : public SearchGraph {
 public:
  ThinnedGraph(const SearchGraph& whole, const Fold& fold) : whole_(whole), fold_(fold) {}

  [[nodiscard]] std::span<const SlabStart> starts() const override { return whole_.starts(); }
  [[nodiscard]] u64 max_degree() const override { return whole_.max_degree(); }
  std::span<const u8> fetch(u64 slab, Array<u8>& buffer, Budget& budget) const override {
    return whole_.fetch(slab, buffer, budget);
  }
  [[nodiscard]] const u8* skip(const u8* code) const override { return whole_.skip(code); }

  NodeList decode(StorageId node, const u8*& code, StorageId* targets,
                  u64* weights) const override {
    const auto [totals, degree] = whole_.decode(node, code, targets, weights);
    const Fold fold = fold_;
    u64 kept = 0;
    while (kept < degree && !fold.holds(node, targets[kept])) ++kept;
    u64 volume = totals.exit;
    for (u64 k = kept; k < degree; ++k) {
      const u64 is_kept = fold.holds(node, targets[k]) ? 0 : 1;
      volume -= weights[k] & (is_kept - 1);
      targets[kept] = targets[k];
      weights[kept] = weights[k];
      kept += is_kept;
    }
    return {{volume, volume}, kept};
  }

 private:
  const SearchGraph& whole_;
  Fold fold_;
};

/// The weights of the arcs from one community.
struct ArcSums {
  void add_atomically(const ArcSums& more) {
    std::atomic_ref(seen).fetch_add(more.seen, std::memory_order_relaxed);
    std::atomic_ref(seen_inside).fetch_add(more.seen_inside, std::memory_order_relaxed);
    std::atomic_ref(held).fetch_add(more.held, std::memory_order_relaxed);
    std::atomic_ref(held_inside).fetch_add(more.held_inside, std::memory_order_relaxed);
  }

  u64 seen = 0;
  u64 seen_inside = 0;
  u64 held = 0;
  u64 held_inside = 0;
};

/// A node that lost all its edges has no community, so nothing is predicted of those edges.
Bitmap lone_nodes(const PartitionOf<StorageId>& found, Budget& budget) {
  const Array<u32, ClusterId> sizes = found.sizes(budget);
  Bitmap is_alone(budget, found.labels.size());
  for (const StorageId node : found.labels.indices()) {
    if (sizes[found.labels[node]] == 1) is_alone.set(node);
  }
  return is_alone;
}

Array<ArcSums, ClusterId> sum_arcs(const SearchGraph& graph, Fold fold,
                                   const PartitionOf<StorageId>& found, Resources& resources) {
  const Bitmap is_alone = lone_nodes(found, resources.budget);
  Array<ArcSums, ClusterId> sums(resources.budget, found.clusters);
  const auto labels = found.labels.view();
  for_each_slab(graph, resources, [&](ListCursor& cursor, u64 slab) {
    // Consecutive nodes mostly share a community, and an atomic operation would stall the misses.
    ClusterId current = labels[static_cast<StorageId>(graph.starts()[slab].vertex)];
    ArcSums run;
    cursor.for_each(slab, [&](const NodeArcs& arcs) {
      const ClusterId own = labels[arcs.node];
      if (own != current) sums[std::exchange(current, own)].add_atomically(std::exchange(run, {}));
      run.seen += arcs.totals.exit;
      for (u64 k = 0; k < arcs.targets.size(); ++k)
        run.seen_inside += arcs.weights[k] & -static_cast<u64>(labels[arcs.targets[k]] == own);
      for (u64 k = 0; k < arcs.targets.size(); ++k) {
        const StorageId other = arcs.targets[k];
        if (!fold.holds(arcs.node, other)) continue;
        const u64 inside = labels[other] == own ? arcs.weights[k] : 0;
        run.seen -= arcs.weights[k];
        run.seen_inside -= inside;
        if (is_alone.test(arcs.node) || is_alone.test(other)) continue;
        run.held += arcs.weights[k];
        run.held_inside += inside;
      }
    });
    sums[current].add_atomically(run);
  });
  return sums;
}

}  // namespace

Folds::Folds(const SearchGraph& graph, u64 seed) : seed_(mix(seed)) {
  const u64 edges = std::max<u64>(1, graph.arcs() / 2);
  count_ = std::clamp(edges / kMostEdgesInFold, kUsualFolds, kMostFolds);
  worth_searching_ = std::min(count_, ceil_div(kEnoughEdges * count_, edges));
}

PartitionOf<StorageId> search_without_fold(const SearchGraph& graph, u64 volume, const Folds& folds,
                                           u64 fold, double resolution, const SearchEffort& effort,
                                           Resources& resources) {
  const double seen_volume = to_real(volume) * (1 - 1 / to_real(folds.count()));
  return leiden_as_found(ThinnedGraph(graph, folds[fold]), PottsModel{resolution / seen_volume},
                         effort.at_most(1, kPassesPerStart), folds.seed_of_search(fold), resources);
}

void add_fold(const SearchGraph& graph, const Folds& folds, u64 fold,
              const PartitionOf<StorageId>& found, const Array<ClusterId, StorageId>* components,
              std::span<Prediction> predictions, Resources& resources) {
  struct ComponentSums {
    ArcSums arcs;
    double squared_volumes;
  };
  Array<ComponentSums> totals(resources.budget, predictions.size());
  const Array<ArcSums, ClusterId> sums = sum_arcs(graph, folds[fold], found, resources);
  // Communities are numbered in the order of their first nodes.
  ClusterId next{0};
  for (const StorageId node : found.labels.indices()) {
    if (found.labels[node] != next) continue;
    const ArcSums& community = sums[next];
    next = ClusterId{next + 1};
    const ClusterId component = components == nullptr ? ClusterId{0} : (*components)[node];
    if (component == kNoCluster) continue;
    totals[component].arcs.add_atomically(community);
    totals[component].squared_volumes += to_real(community.seen) * to_real(community.seen);
  }

  for (const u64 component : totals.indices()) {
    const auto& [arcs, squared_volumes] = totals[component];
    if (arcs.held == 0 || arcs.seen == 0) continue;
    const double weight = to_real(arcs.held) / 2;
    const double chance = squared_volumes / (to_real(arcs.seen) * to_real(arcs.seen));
    Prediction& prediction = predictions[component];
    prediction.weight += weight;
    prediction.excess += to_real(arcs.held_inside) / 2 - chance * weight;
    prediction.fitted += (to_real(arcs.seen_inside) / to_real(arcs.seen) - chance) * weight;
    prediction.variance += chance * (1 - chance) * weight;
  }
}

}  // namespace lexcore
