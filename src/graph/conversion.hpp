// From edges by name, in any order, to a .lexg file, in four phases: read, group, renumber, pack.
#pragma once

#include "graph/edge_spool.hpp"
#include "graph/graph_file.hpp"

namespace lexcore {

/// Refuses a budget in which the job would not even start.
void require_memory_to_start(const Budget& budget, const Job& job, bool weighted);

class Conversion {
 public:
  /// Begins the phase of reading. `options` must outlive it.
  Conversion(const InputOptions& options, const Job& job, Resources& resources);

  /// Where the edges go.
  [[nodiscard]] EdgeSink& sink() { return *spool_; }

  /// Makes the other phases. `file` is an empty regular file, and `light_edges` is how many edges
  /// were left out for their weight.
  GraphFile finish(File& file, u64 light_edges);

 private:
  void write_names(File& file);
  [[noreturn]] void refuse() const;

  const InputOptions& options_;
  Job job_;
  Resources& resources_;
  std::optional<NameTable> names_;
  std::unique_ptr<EdgeSpool> spool_;
  GraphHeader header_;
  Shape shape_;
};

}  // namespace lexcore
