// Opening a graph from its files: a .lexg as it is, and any others by a conversion.
#pragma once

#include <string>
#include <vector>

#include "graph/graph_file.hpp"
#include "input/read_edges.hpp"
#include "storage/output.hpp"

namespace lexcore {

struct GraphRequest {
  std::vector<std::string> paths;  ///< Several make one graph. "-" is standard input.
  InputOptions options;
  Job job = kConvertJob;  ///< What the graph is for, so that too small a budget is refused early.
  bool verify = true;     ///< Whether to check all of a .lexg input.
  std::istream* stream = nullptr;  ///< If set, it is the input, and the one path is only its name.
};

struct LoadedGraph {
  GraphFile graph;
  std::vector<InputReport> inputs;
  bool was_converted = false;
};

/// Opens a .lexg input, or converts the inputs into `destination`: an empty regular file, or a
/// scratch file if it is null.
LoadedGraph load_graph(const GraphRequest& request, Resources& resources,
                       File* destination = nullptr);

void copy_graph_file(const GraphFile& graph, Output& output);

/// Writes the graph as a .lexg file, atomically.
LoadedGraph save_graph(const GraphRequest& request, Resources& resources, const std::string& path);

}  // namespace lexcore
