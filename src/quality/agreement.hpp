// How well two partitions of the same vertices agree.
#pragma once

#include "lexcore/evaluation.hpp"
#include "partition/partition.hpp"

namespace lexcore {

constexpr u64 pairs_among(u64 items) { return items * (items - 1) / 2; }

/// The pairs of items, and those that two partitions keep together.
struct PairCounts {
  u64 all = 0;
  u64 in_first = 0;
  u64 in_second = 0;
  u64 in_both = 0;
};

double adjusted_rand_index(const PairCounts& pairs);

/// Of the labels that two partitions give the same items.
Agreement compare_partitions(const PartitionOf<CanonicalId>& a, const PartitionOf<CanonicalId>& b,
                             Budget& budget);

}  // namespace lexcore
