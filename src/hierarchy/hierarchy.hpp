// A dendrogram in memory: its merges, in order.
#pragma once

#include "hierarchy/scoring.hpp"

namespace lexcore {

/// Joins the clusters of two vertices.
struct Join {
  CanonicalId u;
  CanonicalId v;
};

/// A Join and a score.
inline constexpr MemoryNeed kHierarchyNeed{16};

struct Hierarchy {
  u64 vertices = 0;
  Array<Join> merges;
  Array<double> scores;  ///< One for each merge.
  std::string header;    ///< The first line of its stream.
};

/// Hears of a dendrogram as it is made, in the order of its stream.
struct MergeSink {
  std::function<void(const std::string& header, u64 merges)> start;
  /// The merge makes a cluster of `size` vertices.
  std::function<void(Join join, double score, u64 size)> merge;
  /// If set, hears of each vertex without edges.
  std::function<void(CanonicalId id)> lone_vertex;
};

/// A sink that keeps the merges in `hierarchy`.
MergeSink collect_into(Hierarchy& hierarchy, u64 vertices, Budget& budget);

/// Tells a sink of the merges again.
void replay(const Hierarchy& hierarchy, Budget& budget, const MergeSink& sink);

/// The first line of the graph's stream.
std::string dendrogram_header(const GraphFile& graph, u64 merges, const ClusterOptions& options);

/// The paper's method: traverse, score, merge. `folder` may be null.
void single_linkage(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                    Resources& resources, const MergeSink& sink);

}  // namespace lexcore
