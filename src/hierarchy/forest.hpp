// The merges of the dendrogram: Kruskal's algorithm, without sorting the edges that cannot merge.
//
// Edges are taken in bands of rising gap. Invariant: before a band, the union-find holds exactly
// the merges of all lower gaps. A scan passes to the external sort only those edges of the band
// whose ends are still apart (filter-Kruskal, by Osipov, Sanders and Singler). A sample of the
// edges sets each band's upper end so that about as many pass as there are vertices. The bands
// change the cost and never the result: a few scans, and a sort of O(n) edges for each.
#pragma once

#include "hierarchy/scoring.hpp"

namespace lexcore {

struct ForestSink {
  /// The edge joined two clusters into one of `size` vertices.
  std::function<void(const RankedEdge& edge, u64 size)> merge;
  /// If set, hears after the merges of each vertex without edges.
  std::function<void(CanonicalId id)> lone_vertex;
};

void span_forest(const GraphFile& graph, const Scores& scores, Resources& resources,
                 const ForestSink& sink);

}  // namespace lexcore
