// The Leiden scheme (Traag, Waltman and van Eck), for any objective of search_objectives.hpp.
//
// A pass moves nodes between communities, splits each community into connected subcommunities, and
// goes on with the graph of the subcommunities, until nothing moves. Further passes start from the
// result while they gain. Then the search starts afresh, and again from the clusters on which that
// start and the best so far agree (Ovelgönne and Geyer-Schulz), until the two are equal or the
// passes are spent.
//
// Cost: a few sweeps over each level's arcs, a pass.
#pragma once

#include "leiden/contract.hpp"
#include "leiden/local_moves.hpp"

namespace lexcore {

/// Beyond a scan's buffers: a slot for each of a hub's neighbours, and the cluster that each is in.
inline constexpr MemoryNeed kHubMovesNeed{.per_hub_arc = 76};

/// The best partition, each vertex's node, and a level's communities and subcommunities; then the
/// moves or the contraction.
inline constexpr MemoryNeed kLeidenNeed =
    MemoryNeed{12} + peak_of({kLocalMovesNeed, kContractNeed + kPartitionNeed});

/// How hard to search. It depends on the size of the graph alone.
struct SearchEffort {
  /// For groups that later steps merge and polish.
  static SearchEffort quick(const SearchGraph& graph, const Caps& caps);
  /// For an objective that the user names, and will compare with other tools'.
  static SearchEffort thorough(const SearchGraph& graph, const Caps& caps);

  /// About how many arcs the search reports as its progress.
  [[nodiscard]] u64 expected_arcs(const SearchGraph& graph) const;

  u64 passes;
  u64 sweeps;        ///< On one level, at most.
  double tolerance;  ///< See MoveOptions.
  /// Without subcommunities, as in the Louvain method, the levels shrink several times faster.
  bool refines_first_pass = true;
};

/// The first level's moves alone, which find dense groups and do not yet merge them. They may be
/// disconnected.
PartitionOf<StorageId> find_dense_groups(const SearchGraph& graph, const PottsModel& objective,
                                         u64 sweeps, u64 seed, Resources& resources);

/// The clusters are connected. The first pass starts from `start`, unless that is null.
template <class Objective>
PartitionOf<StorageId> leiden(const SearchGraph& graph, const Objective& objective,
                              const SearchEffort& effort, u64 seed, Resources& resources,
                              const PartitionOf<StorageId>* start = nullptr);

}  // namespace lexcore
