// Splitting clusters into their connected parts, on all threads.
//
// Invariant: the root of each set of the union-find is its first node.
//
// Cost: one scan at most. In a cluster that is well connected, few lists are read.
#pragma once

#include "base/bitmap.hpp"
#include "leiden/search_graph.hpp"
#include "partition/partition.hpp"

namespace lexcore {

/// The parts that stay connected when every edge that any of the partitions cuts is taken away,
/// numbered in the order of their first nodes. With no partition, they are the graph's components.
/// A negative edge connects nothing. `whole_part` may mark the nodes of one part that is known.
PartitionOf<StorageId> connected_parts(
    const SearchGraph& graph, std::initializer_list<const PartitionOf<StorageId>*> partitions,
    Resources& resources, const Bitmap* whole_part = nullptr);

}  // namespace lexcore
