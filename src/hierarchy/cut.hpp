// Partitions from the merges alone.
#pragma once

#include "hierarchy/hierarchy.hpp"
#include "partition/partition.hpp"

namespace lexcore {

/// Throws UsageError unless exactly one rule is set, to a value that makes sense.
void check_rule(const CutRule& rule);

/// Numbered by decreasing size.
PartitionOf<CanonicalId> cut_hierarchy(const Hierarchy& hierarchy, const CutRule& rule,
                                       Budget& budget);

}  // namespace lexcore
