// Raising modularity by the Leiden scheme (Traag, Waltman and van Eck), in O(vertices) memory.
//
// A level moves its nodes between communities, then splits each community into connected pieces,
// which are the next level's nodes. Invariant: only moves that gain are made, so modularity never
// falls. No smaller graph is built: a node's edges are read from its vertices' lists.
//
// Cost: a few passes over the edges a level.
#pragma once

#include "graph/list_store.hpp"
#include "partition/partition.hpp"
#include "quality/objectives.hpp"

namespace lexcore {

/// One round through all levels. The result's clusters are connected.
PartitionOf<StorageId> improve_modularity(const ListStore& lists, PartitionOf<StorageId> start,
                                          const Modularity& objective, u64 seed,
                                          u64 sweeps_per_level, Resources& resources);

/// The first level's moves alone, which find dense groups and do not yet merge them. They may be
/// disconnected.
PartitionOf<StorageId> find_dense_groups(const ListStore& lists, u64 seed, u64 sweeps,
                                         Resources& resources);

}  // namespace lexcore
