#include "quality/tables.hpp"

#include "quality/levels.hpp"

namespace lexcore {

void for_each_level(const ClusterTree& tree, std::span<const Bounds<u32>> diameters, u64 points,
                    Budget& budget, const std::function<void(const LevelQuality&)>& visit) {
  Levels levels(tree, diameters, 0, budget);
  while (levels.advance()) {
    if (!is_sampled(levels.step() - 1, tree.merges().size() - 1, points)) continue;
    const auto [lower, upper] = levels.compactness();
    visit({levels.step(), levels.clusters(), levels.largest(), levels.coverage(),
           levels.modularity(), lower, levels.per_edge(lower), upper});
  }
}

void for_each_formed_cluster(const ClusterTree& tree, std::span<const Bounds<u32>> diameters,
                             u64 points, const std::function<void(const FormedCluster&)>& visit) {
  for (u64 step = 0; step < tree.merges().size(); ++step) {
    if (!is_sampled(step, tree.merges().size() - 1, points)) continue;
    const u32 merge = tree.merges()[step];
    const auto edges = static_cast<double>(tree.edges(merge));
    const auto volume = static_cast<double>(tree.volume(merge));
    const auto rest = static_cast<double>(2 * tree.graph_edges()) - volume;
    const Bounds<double> diameter = to_lengths(diameters[merge]);
    const auto [lower, upper] = Compactness::value({.inside = edges}, diameter);
    visit({step + 1, tree.size(merge), tree.edges(merge), diameter.upper,
           conductance_of(volume - 2 * edges, volume, rest).value_or(NAN), lower, upper});
  }
}

}  // namespace lexcore
