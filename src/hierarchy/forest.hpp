// The merges of the dendrogram: Kruskal's algorithm, without sorting the edges that cannot merge.
//
// Edges are taken in bands of rising gap. Invariant: before a band, the union-find holds exactly
// the merges of all lower gaps. A scan passes to the external sort only those edges of the band
// whose ends are still apart (filter-Kruskal, by Osipov, Sanders and Singler). A sample of the
// edges sets each band's upper end so that about as many pass as there are vertices. The bands
// change the cost and never the result: a few scans, and a sort of O(n) edges for each.
#pragma once

#include "hierarchy/scoring.hpp"
#include "partition/partition.hpp"

namespace lexcore {

/// The canonical ids, the roots before a band and the union-find; the rest is the sort's.
inline constexpr MemoryNeed kMergeNeed{24, 7 * kMiB};

/// A band's sort, of up to two keys a vertex.
constexpr u64 merging_disk_bytes(const Shape& shape) { return 2 * sizeof(Wide) * shape.vertices; }

struct ForestSink {
  /// The edge joined two clusters into one of `size` vertices.
  std::function<void(const RankedEdge& edge, u64 size)> merge;
  /// If set, hears after the merges of each vertex without edges.
  std::function<void(CanonicalId id)> lone_vertex;
};

/// If `within` is set, only the edges inside its clusters merge. Those must be connected.
void span_forest(const GraphFile& graph, const Scores& scores, Resources& resources,
                 const ForestSink& sink, const PartitionOf<StorageId>* within = nullptr);

}  // namespace lexcore
