#include "quality/tables.hpp"

#include "base/text.hpp"
#include "quality/levels.hpp"

namespace lexcore {

void write_level_profile(const ClusterTree& tree, std::span<const Bounds<u32>> diameters,
                         u64 points, Budget& budget, Output& out) {
  out.write(
      "step\tclusters\tlargest\tcoverage\tmodularity\tcompactness\tcompactness_normalized\t"
      "compactness_upper\n");
  Levels levels(tree, diameters, 0, budget);
  while (levels.advance()) {
    if (!is_sampled(levels.step() - 1, tree.merges().size() - 1, points)) continue;
    const auto [lower, upper] = levels.compactness();
    append_number(out.text(), levels.step());
    append_cells(out.text(), levels.clusters(), levels.largest(), levels.coverage(),
                 levels.modularity(), lower, levels.per_edge(lower), upper);
    out.end_row();
  }
}

void write_cluster_profile(const ClusterTree& tree, std::span<const Bounds<u32>> diameters,
                           u64 points, Output& out) {
  out.write("step\tsize\tedges\tdiameter\tconductance\tcompactness\tcompactness_upper\n");
  for (u64 step = 0; step < tree.merges().size(); ++step) {
    if (!is_sampled(step, tree.merges().size() - 1, points)) continue;
    const u32 merge = tree.merges()[step];
    const auto edges = static_cast<double>(tree.edges(merge));
    const auto volume = static_cast<double>(tree.volume(merge));
    const auto rest = static_cast<double>(2 * tree.graph_edges()) - volume;
    const Bounds<double> diameter = to_lengths(diameters[merge]);
    const auto [lower, upper] = Compactness::value({.inside = edges}, diameter);
    append_number(out.text(), step + 1);
    append_cells(out.text(), tree.size(merge), tree.edges(merge), diameter.upper,
                 conductance_of(volume - 2 * edges, volume, rest).value_or(NAN), lower, upper);
    out.end_row();
  }
}

}  // namespace lexcore
