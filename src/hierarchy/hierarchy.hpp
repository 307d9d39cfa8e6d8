// A dendrogram in memory: its merges, in order.
#pragma once

#include "hierarchy/scoring.hpp"

namespace lexcore {

/// Joins the clusters of two vertices.
struct Join {
  CanonicalId u;
  CanonicalId v;
};

struct Hierarchy {
  u64 vertices = 0;
  Array<Join> merges;
  Array<double> scores;  ///< One for each merge.
};

/// Clusters the graph. `folder` may be null.
Hierarchy build_hierarchy(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                          Resources& resources);

}  // namespace lexcore
