// Partitions from the merges alone.
#pragma once

#include "hierarchy/hierarchy.hpp"
#include "lexcore/dendrogram.hpp"
#include "partition/partition.hpp"

namespace lexcore {

/// Numbered by decreasing size.
PartitionOf<CanonicalId> cut_hierarchy(const Hierarchy& hierarchy, const CutRule& rule,
                                       Budget& budget);

}  // namespace lexcore
