// A search for compact clusters among those whose diameter is known without a search.
//
// Invariant: every cluster has a hub, a member adjacent to all the others. Its compactness is then
// E if it is a clique and E / 2 otherwise, and each vertex's count of neighbours in its own cluster
// is enough to tell whether a move keeps that so. Hubs first claim their neighbours, by falling
// degree. Vertices then move one at a time under simulated annealing, and last only to gain.
//
// Cost: O(m) a sweep.
#pragma once

#include <functional>

#include "graph/list_store.hpp"
#include "partition/partition.hpp"

namespace lexcore {

struct StarOptions {
  const PartitionOf<StorageId>* within = nullptr;  ///< If set, no cluster crosses one of these.

  bool cliques_only = false;
  u64 sweeps = 0;
  u64 seed = 0;
};

PartitionOf<StorageId> find_stars(const ListStore& lists, const StarOptions& options,
                                  Resources& resources);

}  // namespace lexcore
