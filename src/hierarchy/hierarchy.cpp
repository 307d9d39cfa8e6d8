#include "hierarchy/hierarchy.hpp"

#include "base/stream_titles.hpp"
#include "base/union_find.hpp"
#include "hierarchy/forest.hpp"

namespace lexcore {

MergeSink collect_into(Hierarchy& hierarchy, u64 vertices, Budget& budget) {
  const auto start = [&hierarchy, vertices, &budget](const std::string& header, u64 merges) {
    hierarchy = {vertices, {budget, merges}, {budget, merges}, header};
  };
  const auto merge = [&hierarchy, done = std::make_shared<u64>(0)](Join join, double score, u64) {
    hierarchy.merges[*done] = join;
    hierarchy.scores[*done] = score;
    ++*done;
  };
  return {start, merge};
}

void replay(const Hierarchy& hierarchy, Budget& budget, const MergeSink& sink) {
  sink.start(hierarchy.header, hierarchy.merges.size());
  UnionFind<CanonicalId> sets(budget, hierarchy.vertices);
  for (u64 k = 0; k < hierarchy.merges.size(); ++k) {
    const Join join = hierarchy.merges[k];
    const CanonicalId root = sets.join(sets.find(join.u), sets.find(join.v));
    sink.merge(join, hierarchy.scores[k], sets.size(root));
  }
  if (!sink.lone_vertex) return;
  for (const CanonicalId v : id_range<CanonicalId>(hierarchy.vertices)) {
    if (sets.is_alone(v)) sink.lone_vertex(v);
  }
}

std::string dendrogram_header(const GraphFile& graph, u64 merges, const ClusterOptions& options) {
  return fmt::format("{} {} vertices={} edges={} merges={} runs={} seed={}{}", kDendrogramTitle,
                     kDendrogramVersion, graph.vertices(), graph.edges(), merges, options.runs,
                     options.seed, options.linkage == Linkage::average ? kAverageLinkageKey : "");
}

void single_linkage(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                    Resources& resources, const MergeSink& sink) {
  const Scores scores = score_edges(graph, options, folder, resources);
  const u64 merges = graph.vertices() - scores.components;
  sink.start(dendrogram_header(graph, merges, options), merges);
  const auto merge = [&](const RankedEdge& edge, u64 size) {
    sink.merge({edge.u, edge.v}, score_of(edge.gap, options.runs, graph.edges()), size);
  };
  span_forest(graph, scores, resources, {merge, sink.lone_vertex});
}

}  // namespace lexcore
