// What detect finds when nothing is asked of it. docs/detection.md explains the steps.
//
// Invariant: every community is connected.
//
// Cost: that of a few searches for modularity.
#pragma once

#include "detect/division.hpp"

namespace lexcore {

inline constexpr MemoryNeed kFindCommunitiesNeed =
    peak_of({kChanceNeed, kPartitionNeed + kDivideNeed});

/// `outcome` is that of the graph's test against chance, whose search is carried on here.
PartitionOf<StorageId> find_communities(const WeighedGraph& weighed, ChanceOutcome outcome,
                                        const SearchSettings& settings, Resources& resources);

}  // namespace lexcore
