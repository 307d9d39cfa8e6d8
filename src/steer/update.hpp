// Going on from an earlier partition. In `start`, a vertex that it lacks has kNoCluster.
//
// Invariant: the results' clusters are connected.
//
// Cost: with a guide, a few scans beyond the fresh search. Without, four scans in all, and a search
// of each community that shows signs of a split.
#pragma once

#include "detect/objectives.hpp"

namespace lexcore {

/// Whether a fresh search is out of proportion: the graph is large, and the start covers it.
bool updates_without_guide(const SearchGraph& graph, const PartitionOf<StorageId>& start,
                           const SearchSettings& settings, const Caps& caps);

/// Takes from a fresh result what is clearly better. With `divides`, that includes the divisions
/// that the default would make.
PartitionOf<StorageId> update_with_guide(const PottsProblem& problem,
                                         const PartitionOf<StorageId>& start,
                                         const PartitionOf<StorageId>& fresh, bool divides,
                                         const SearchSettings& settings, Resources& resources);

/// Moves vertices, merges and divides where the graph around them clearly asks for it.
PartitionOf<StorageId> update_locally(const VertexGraph& graph, const PartitionOf<StorageId>& start,
                                      const SearchSettings& settings, Resources& resources);

}  // namespace lexcore
