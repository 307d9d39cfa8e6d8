// From edges by name, in any order, to a .lexg file, in four phases: read, group, renumber, pack.
// Reading may include joining other .lexg files, and be followed by a removal of edges.
#pragma once

#include "graph/edge_spool.hpp"
#include "graph/graph_file.hpp"
#include "graph/grouping.hpp"
#include "graph/joining.hpp"
#include "graph/removal.hpp"

namespace lexcore {

/// Refuses a budget in which the job would not even start.
void require_memory_to_start(const Budget& budget, const Job& job, bool weighted);

class Conversion {
 public:
  /// Begins the phase of reading. `options` must outlive it.
  Conversion(const InputOptions& options, const Job& job, Resources& resources);

  /// Where the edges go.
  [[nodiscard]] EdgeSink& sink() { return *spool_; }

  /// Where the edges go that are to be left out. There is none unless `options.remove` is set.
  [[nodiscard]] EdgeSink& removal_sink() { return removal_->list(); }

  /// Verifies a stored graph, and adds its vertices and edges. Returns a few of its names.
  std::vector<std::string> add_graph(GraphFile graph);
  /// Verifies a stored graph, and lists its edges for removal.
  void remove_graph(GraphFile graph);

  /// Makes the other phases. `file` is an empty regular file, or a closed one that becomes a
  /// scratch file. `light_edges` is how many edges were left out for their weight.
  GraphFile finish(File& file, u64 light_edges);

 private:
  void join(GraphFile graph, const std::function<void(JoinedGraph)>& use);
  [[nodiscard]] u64 edges_so_far() const;
  void close_spool();
  u64 remove_listed();
  void write_names(File& file);
  Grouped group(u64 lines);
  [[noreturn]] void refuse() const;

  const InputOptions& options_;
  Job job_;
  Resources& resources_;
  std::optional<NameTable> names_;
  std::unique_ptr<EdgeSpool> spool_;
  std::optional<Removal> removal_;
  /// Without weights or direction, the largest stored graph that keeps all its edges. Grouping
  /// reads its file.
  std::optional<JoinedGraph> unspooled_;
  /// Until finish(), its counts of what was dropped are those of the stored graphs.
  GraphHeader header_;
  u64 joining_bytes_ = 0;  ///< The most that a stored graph has needed.
  Shape shape_;
};

}  // namespace lexcore
