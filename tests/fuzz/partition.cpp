#include "graph/convert.hpp"
#include "partition/reader.hpp"
#include "target.hpp"

void lexcore::fuzz::read(std::string_view bytes, Resources& resources) {
  static Resources lasting({.threads = 1});
  static const GraphFile graph =
      load_graph({{MemoryFile("a,b\nb,c\nc,#d\n1,2\n2,e f\n").path()}}, lasting).graph;
  const NamedPartition named = read_partition(open_text(MemoryFile(bytes).path(), resources.budget),
                                              PartitionFormat::detect, graph, resources);
  if (std::ranges::min(named.partition.sizes(resources.budget)) == 0) std::abort();
}
