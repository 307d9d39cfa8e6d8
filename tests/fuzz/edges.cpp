// Every graph format. The first byte chooses the format and the options.
#include "graph/edge_spool.hpp"
#include "input/decompress.hpp"
#include "input/formats.hpp"
#include "input/read_edges.hpp"
#include "target.hpp"

void lexcore::fuzz::read(std::string_view bytes, Resources& resources) {
  if (bytes.empty()) return;
  const auto choice = static_cast<u8>(bytes[0]);
  InputOptions options{.format = static_cast<Format>(choice % 16 % kFormatNames.size()),
                       .comments = (choice & 16) == 0,
                       .weighted = (choice & 32) != 0};
  if ((choice & 64) != 0) options.encoding = "windows-1252";
  if ((choice & 128) != 0) options.columns = {"2", "1"};
  const MemoryFile file(bytes.substr(1));
  NameTable names(resources);
  EdgeSpool spool(resources, names, options.weighted, kConvertJob);
  InputReport report;
  read_edges(decompress(Source(File::open(file.path())), resources.budget), options, resources,
             spool, report);
}
