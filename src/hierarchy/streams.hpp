// The text that the method writes: visit orders, edge scores and the dendrogram stream.
#pragma once

#include "hierarchy/hierarchy.hpp"
#include "storage/output.hpp"

namespace lexcore {

/// Writes rows that start "u<TAB>v<TAB>score". Equal scores come together, so each is spelled once.
class EdgeRows {
 public:
  EdgeRows(const Names& names, Output& out) : names_(names), out_(out) {}

  void write_edge(Join edge, double score);
  void write_merge(Join edge, double score, u64 size);
  void write_lone_vertex(CanonicalId id) { write_merge({id, id}, 0, 1); }

 private:
  void start_row(Join edge, double score);

  const Names& names_;
  Output& out_;
  double score_ = 0;
  std::string spelled_score_ = "0";
};

/// The dendrogram stream.
void write_hierarchy(const Hierarchy& hierarchy, const Names& names, Budget& budget, Output& out);

/// Calls `visit(run, vertices in the order of their visits)`. `folder` may be null.
void for_each_order(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                    Resources& resources,
                    const std::function<void(u64 run, std::span<const CanonicalId> visits)>& visit);

}  // namespace lexcore
