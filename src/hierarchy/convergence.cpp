#include "hierarchy/convergence.hpp"

#include "lexdfs/traverse.hpp"
#include "storage/external_sorter.hpp"

namespace lexcore {
namespace {

/// Replaces the ranks in the file, and counts how far they moved if there were any.
std::vector<u64> update_ranks(const GraphFile& graph, const Gaps& gaps, File& file, bool has_ranks,
                              std::span<const u64> windows, Resources& resources) {
  const u64 room = saturating_sub(resources.budget.available(),
                                  4 * graph.vertices() + graph.adjacency().work_bytes());
  ExternalSorter<Wide> by_ends(resources, room / 2, graph.edges(), 1);
  u64 rank = 0;
  rank_edges(graph, gaps, resources, room / 2, [&](std::span<const Wide> keys) {
    for (const Wide& key : keys) by_ends.push(0, {.low = rank++, .high = key.low});
  });
  std::vector<u64> moved(windows.size());
  std::vector<u64> ranks;
  u64 offset = 0;
  const auto compare = [&](std::span<const Wide> keys) {
    ranks.resize(keys.size());
    if (has_ranks) file.read_at(offset, std::span(ranks));
    for (u64 i = 0; i < keys.size(); ++i) {
      const u64 before = std::exchange(ranks[i], keys[i].low);
      const u64 distance = std::max(before, ranks[i]) - std::min(before, ranks[i]);
      for (size_t w = 0; w < windows.size(); ++w) moved[w] += distance > windows[w] ? 1 : 0;
    }
    file.write_at(offset, std::span(ranks));
    offset += ranks.size() * sizeof(u64);
  };
  by_ends.drain({compare});
  return moved;
}

}  // namespace

void measure_convergence(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                         std::span<const u64> windows, Resources& resources,
                         const ConvergenceSink& sink) {
  File ranks = File::scratch(resources);
  Gaps gaps(graph, options.runs, resources);
  traverse_in_rounds(graph, options, folder, resources, [&](RunStore& store, u64 first, u64 end) {
    resources.monitor.begin("compare", (end - first) * 2 * graph.arcs(), "arcs");
    for (u64 run = first; run < end; ++run) {
      gaps.add_run(store, run);
      const std::vector<u64> moved = update_ranks(graph, gaps, ranks, run > 0, windows, resources);
      if (run > 0) sink(run + 1, moved);
    }
  });
}

}  // namespace lexcore
