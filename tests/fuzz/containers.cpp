// Graphs of several files. An input is an archive, or else a BV graph's .properties, a NUL and its
// bits.
#include "graph/edge_spool.hpp"
#include "input/containers/archive.hpp"
#include "input/inputs.hpp"
#include "input/read_edges.hpp"
#include "target.hpp"

void lexcore::fuzz::read(std::string_view bytes, Resources& resources) {
  NameTable names(resources);
  EdgeSpool spool(resources, names, false, kConvertJob);
  const InputOptions options;
  const MemoryFile whole(bytes);
  OpenInput input(File::open(whole.path()), options, resources);
  if (!archive_kind(input.source).empty()) {
    InputReader(options, resources, spool).read(std::move(input));
    return;
  }
  const size_t end = bytes.find('\0');
  if (end == std::string_view::npos) return;
  const MemoryFile bits(bytes.substr(end + 1));
  Surroundings surroundings{.properties = std::string(bytes.substr(0, end))};
  InputReport report;
  read_edges(Source(File::open(bits.path())), {.format = Format::bv}, resources, spool, report,
             surroundings);
}
