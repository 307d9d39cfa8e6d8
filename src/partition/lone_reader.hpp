// Reading a partition with no graph at hand: its vertices are those that it names.
//
// The names are numbered as they arrive, and the rows wait in a scratch file until all are known.
// So a pipe is read once, and a budget that is too small is refused with one that would do.
#pragma once

#include "partition/reader.hpp"

namespace lexcore {

struct LonePartition {
  Names vertices;
  NamedPartition named;
};

/// `source` is UTF-8 text, as open_text() gives it.
LonePartition read_lone_partition(Source source, PartitionFormat format, Resources& resources);

}  // namespace lexcore
