// A .lexg file that passes its checks must be safe to cluster.
#include "graph/convert.hpp"
#include "hierarchy/streams.hpp"
#include "target.hpp"

void lexcore::fuzz::read(std::string_view bytes, Resources& resources) {
  const MemoryFile file(bytes);
  const GraphFile graph = load_graph({{file.path()}}, resources).graph;
  Output out(resources.budget, "/dev/null");
  Hierarchy hierarchy;
  single_linkage(graph, {.runs = 1}, nullptr, resources,
                 collect_into(hierarchy, graph.vertices(), resources.budget));
  write_hierarchy(hierarchy, graph.names(resources.budget), resources.budget, out);
}
