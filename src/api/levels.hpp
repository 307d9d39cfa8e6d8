// The levels inside a partition: its groups, and the paper's compact cores.
#pragma once

#include "api/jobs.hpp"
#include "api/state.hpp"

namespace lexcore {

/// Appends the groups, cut where the communities part them, and the compact cores inside those.
void add_finer_levels(const Graph& graph, SearchJob& search, PartitionOf<StorageId> groups,
                      std::vector<Partition>& levels);

}  // namespace lexcore
