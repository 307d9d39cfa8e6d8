#include "detect/scales.hpp"

#include "detect/scale_choice.hpp"

namespace lexcore {
namespace {

/// Two pairs.
constexpr u64 kLeastFinelyDividedSize = 4;

PartitionOf<StorageId> after_merges(const GroupTree& tree, u64 merges, Budget& budget) {
  return merged_leaves(tree.leaves, tree.merges.span().first(merges), budget);
}

GroupTree tree_below(const VertexGraph& graph, const PartitionOf<StorageId>& communities,
                     const SearchSettings& settings, Resources& resources) {
  resources.monitor.begin("find finer scales", 0, "arcs");
  const SearchEffort effort = effort_for_divisions(graph, settings.effort, resources.caps);
  PartitionOf<StorageId> parts = communities.copy(resources.budget);
  divide_repeatedly(graph, parts, kLeastFinelyDividedSize, settings.scales.rounds,
                    divisions_beyond_chance(settings, effort), Random(settings.seed, 2).next(),
                    resources);
  return link_pieces(graph, std::move(parts), communities, resources);
}

}  // namespace

void find_scales(const VertexGraph& graph, PartitionOf<StorageId> communities,
                 const SearchSettings& settings, const ScaleSink& sink, Resources& resources) {
  Budget& budget = resources.budget;
  const GroupTree below = tree_below(graph, communities, settings, resources);
  const GroupTree above = link_groups(graph, std::move(communities), resources);
  const ScaleLadder ladder(above, &below, graph.scale(), settings.scales, budget);
  for (const Rung& rung : ladder.choose(kMostScales)) {
    const GroupTree& tree = rung.side == Rung::Side::finer ? below : above;
    sink(after_merges(tree, rung.merges, budget), rung.stability, rung.side == Rung::Side::own);
  }
}

u64 notable_coarser_scale(const VertexGraph& graph, PartitionOf<StorageId> communities,
                          const ScaleSettings& settings, Resources& resources) {
  const GroupTree above = link_groups(graph, std::move(communities), resources);
  const ScaleLadder ladder(above, nullptr, graph.scale(), settings, resources.budget);
  const std::optional<Rung> notable = ladder.most_notable();
  return notable ? above.leaves.clusters - notable->merges : 0;
}

}  // namespace lexcore
