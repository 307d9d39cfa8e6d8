#include "hierarchy/hierarchy.hpp"

#include "hierarchy/forest.hpp"

namespace lexcore {

Hierarchy build_hierarchy(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                          Resources& resources) {
  const Scores scores = score_edges(graph, options, folder, resources);
  const u64 merges = graph.vertices() - scores.components;
  Hierarchy hierarchy{graph.vertices(), {resources.budget, merges}, {resources.budget, merges}};
  u64 done = 0;
  span_forest(graph, scores, resources, {[&](const RankedEdge& edge, u64 /*size*/) {
                hierarchy.merges[done] = {edge.u, edge.v};
                hierarchy.scores[done++] = score_of(edge.gap, options.runs, graph.edges());
              }});
  return hierarchy;
}

}  // namespace lexcore
