// How well a dendrogram holds known groups.
//
// Each chain is walked with a count of every group in its growing cluster. A vertex is in at most
// log2(n) chains, so this takes O(n log n).
#pragma once

#include "lexcore/evaluation.hpp"
#include "quality/cluster_tree.hpp"

namespace lexcore {

TreeAgreement compare_tree(const ClusterTree& tree, const PartitionOf<StorageId>& truth,
                           Budget& budget);

}  // namespace lexcore
