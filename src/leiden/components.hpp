// Splitting clusters into their connected parts, on all threads. O(arcs).
#pragma once

#include "leiden/level_graph.hpp"
#include "partition/partition.hpp"

namespace lexcore {

/// The parts that stay connected when every edge that any of the partitions cuts is taken away,
/// numbered in the order of their first nodes. With no partition, they are the graph's components.
PartitionOf<StorageId> connected_parts(
    const LevelGraph& graph, std::initializer_list<const PartitionOf<StorageId>*> partitions,
    Resources& resources);

}  // namespace lexcore
