// The text that the method writes: visit orders, edge scores and the dendrogram stream.
#pragma once

#include "hierarchy/hierarchy.hpp"
#include "storage/output.hpp"

namespace lexcore {

/// Writes rows that start "u<TAB>v<TAB>score". They wait until all threads can format some.
class EdgeRows {
 public:
  EdgeRows(const Names& names, Output& out) : names_(names), out_(out) {}

  void write_edge(Join edge, double score) { write_merge(edge, score, kNoSize); }
  void write_merge(Join edge, double score, u64 size);
  void write_lone_vertex(CanonicalId id) { write_merge({id, id}, 0, 1); }
  /// Call after the last row.
  void flush();

 private:
  static constexpr u64 kNoSize = 0;

  struct Row {
    Join edge;
    double score;
    u64 size;
  };

  const Names& names_;
  Output& out_;
  std::vector<Row> waiting_;
};

/// The dendrogram stream.
void write_hierarchy(const Hierarchy& hierarchy, const Names& names, Budget& budget, Output& out);

/// Calls `visit(run, vertices in the order of their visits)`. `folder` may be null.
void for_each_order(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                    Resources& resources,
                    const std::function<void(u64 run, std::span<const CanonicalId> visits)>& visit);

}  // namespace lexcore
