#include "hierarchy/scoring.hpp"

#include "lexdfs/traverse.hpp"
#include "storage/external_sorter.hpp"

namespace lexcore {

Scores score_edges(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                   Resources& resources) {
  const u64 bytes = Gaps::bytes(graph, options.runs, resources.caps);
  if (auto kept = folder != nullptr ? folder->find("gaps", options.runs, bytes) : std::nullopt) {
    resources.monitor.inform(NoticeKind::work_folder, "found the scores in the work folder");
    return {{graph, options.runs, resources, std::move(*kept), WorkFolder::kHeaderBytes},
            folder->components()};
  }
  std::optional<Gaps> gaps;  // Made late, to leave the first round all the memory.
  const u64 components = traverse_in_rounds(graph, options, folder, resources,
                                            [&](RunStore& store, u64 first, u64 end) {
                                              if (!gaps)
                                                gaps.emplace(graph, options.runs, resources);
                                              gaps->add_runs(store, first, end);
                                            });
  if (folder != nullptr) {
    folder->store("gaps", options.runs, bytes,
                  [&](File& file) { return gaps->save(file, WorkFolder::kHeaderBytes); });
  }
  return {std::move(*gaps), components};
}

void rank_edges(const GraphFile& graph, const Gaps& gaps, Resources& resources, u64 bytes,
                const std::function<void(std::span<const Wide>)>& consume) {
  Budget& budget = resources.budget;
  const Array<CanonicalId, StorageId> ids = graph.canonical_ids(budget);
  const u64 room =
      std::min(bytes, saturating_sub(budget.available(), graph.adjacency().scan_reserve(budget)));
  ExternalSorter<Wide> sorter(resources, room, graph.edges(), resources.threads());
  std::vector<Array<u8>> buffers(resources.threads());
  Scanner(graph.adjacency(), resources).edges([&](const Edges& edges, unsigned worker) {
    const GapWindow window = gaps.read(edges, buffers[worker]);
    for (u64 i = 0; i < edges.count; ++i)
      sorter.push(worker, RankedEdge::key(ids[edges.from[i]], ids[edges.to[i]], window[i]));
  });
  sorter.drain({consume});
}

}  // namespace lexcore
