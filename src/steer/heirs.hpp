// Which cluster of a new partition carries on which of an old one.
//
// Invariant: no two clusters are heirs of the same one.
//
// Cost: a sort of at most one entry for each vertex.
#pragma once

#include "partition/partition.hpp"

namespace lexcore {

/// For each cluster of `after`, the cluster of `before` that it carries on, or kNoCluster. Pairs
/// are made from the largest overlap down, and must share over a third of one of the two. In
/// `before`, a vertex may have kNoCluster.
Array<ClusterId, ClusterId> heirs_of(const PartitionOf<StorageId>& before,
                                     const PartitionOf<StorageId>& after, Budget& budget);

}  // namespace lexcore
