#include "input/read_edges.hpp"
#include "partition/lone_reader.hpp"
#include "target.hpp"

void lexcore::fuzz::read(std::string_view bytes, Resources& resources) {
  const LonePartition lone = read_lone_partition(
      open_text(MemoryFile(bytes).path(), resources.budget), PartitionFormat::detect, resources);
  if (std::ranges::count(lone.named.partition.sizes(resources.budget), 0) > 0) std::abort();
}
