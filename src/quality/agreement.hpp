// How well two partitions of the same vertices agree.
#pragma once

#include "lexcore/evaluation.hpp"
#include "partition/partition.hpp"

namespace lexcore {

/// Of the labels that two partitions give the same items.
Agreement compare_partitions(const PartitionOf<CanonicalId>& a, const PartitionOf<CanonicalId>& b,
                             Budget& budget);

}  // namespace lexcore
