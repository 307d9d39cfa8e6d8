// A dendrogram that passes its checks must be safe to cut and export.
#include "hierarchy/cut.hpp"
#include "hierarchy/dendrogram_reader.hpp"
#include "hierarchy/exports.hpp"
#include "target.hpp"

void lexcore::fuzz::read(std::string_view bytes, Resources& resources) {
  const NamedHierarchy dendrogram = read_dendrogram(MemoryFile(bytes).path(), resources);
  Output out(resources.budget, "/dev/null");
  cut_hierarchy(dendrogram.hierarchy, {.max_size = 3}, resources.budget);
  write_linkage(dendrogram.hierarchy, resources.budget, out);
  write_newick(dendrogram.hierarchy, dendrogram.names, resources.budget, out);
}
