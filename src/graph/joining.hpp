// Reading a .lexg file as one input of a conversion.
//
// Each name is looked up once, and the edges then go to the spool by id: O(n + m), with two ids a
// vertex in memory.
#pragma once

#include "graph/edge_spool.hpp"
#include "graph/graph_file.hpp"

namespace lexcore {

/// What spool_graph() needs beside the table of names.
u64 joining_bytes(const Shape& stored);

/// Fails if the graph lacks weights that `options` need. Where its conversion has settled something
/// that they might settle otherwise, says so.
void check_joining(const GraphFile& graph, const InputOptions& options, Progress& monitor);

struct Joined {
  u64 light_edges = 0;
  std::vector<std::string> first_names;  ///< A few, as the head of an edge list would show.
};

/// Adds the vertices and edges of a verified graph. Edges lighter than `min_weight` leave only
/// their ends.
Joined spool_graph(const GraphFile& graph, double min_weight, NameTable& names, EdgeSpool& spool,
                   Resources& resources);

}  // namespace lexcore
