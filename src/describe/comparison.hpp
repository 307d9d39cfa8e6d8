// What changed between two partitions, whose vertices may differ.
//
// All shares are of a cluster's common vertices. An old cluster "goes into" a new one that has more
// than half of it, and a new cluster "comes from" an old one that gave more than half of it. The
// first of these that holds is an old cluster's fate:
//
//   split   The clusters that come from it, apart from the largest, hold a fifth of it or more.
//   merged  It goes into a cluster that is paired with another; or into one of which the other
//           clusters that go into it make a fifth or more.
//   kept    It goes into its partner, or its partner comes from it.
//   lost    Its vertices are scattered, unsorted or gone.
//
// A new cluster that no old one became is born.
//
// Invariant: overlaps are taken from the largest down, and equal ones by their first vertices. So
// the pairs depend neither on the clusters' names nor on which partition is the old one.
//
// Cost: one pass over the two sorted lists of names, and sorts of one key a common vertex.
#pragma once

#include "lexcore/compare.hpp"
#include "partition/cluster_names.hpp"
#include "partition/partition.hpp"

namespace lexcore {

struct ComparedPartition {
  const Names& vertices;
  const PartitionOf<CanonicalId>& partition;
  ClusterNames clusters;
};

struct Changes {
  Comparison figures;  ///< Without its clusters, which are the rows.
  Array<ChangeRow> rows;
};

Changes changes_between(const ComparedPartition& before, const ComparedPartition& after,
                        Resources& resources);

}  // namespace lexcore
