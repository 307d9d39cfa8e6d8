// What the threads of a round of moves share.
#pragma once

#include "base/bitmap.hpp"
#include "leiden/search_objectives.hpp"

namespace lexcore {

/// A saving this small, for each unit of a node's weight, may be rounding alone.
inline constexpr double kLeastSaving = 1e-7;

enum class MoveRule {
  any,            ///< To a neighbour's cluster, or out to an empty one.
  keep_clusters,  ///< To a neighbour's cluster, unless that would empty the node's own.
  refine,         ///< Leiden's refinement: only lone nodes move, and only within their community.
};

/// The state that a round of searches reads.
template <class Objective>
struct MoveState {
  Array<ClusterId, StorageId> labels;  ///< Below the number of nodes.
  Array<TotalsFor<Objective>, ClusterId> totals;
  u64 total_mass = 0;
  u64 total_exit = 0;
  /// Of all clusters, as the sweep began. It changes little, and only scales the savings.
  u64 exit_beyond_edges = 0;
  MoveRule rule = MoveRule::any;
  /// The nodes began this sweep alone, and all of them will be looked at again.
  bool is_first_sweep = false;
  // These two are for refine.
  const Array<ClusterId, StorageId>* communities = nullptr;
  Bitmap is_in_round;
};

}  // namespace lexcore
