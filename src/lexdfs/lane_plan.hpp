// How traversals share the memory out between lanes and the graph's lists.
#pragma once

#include "graph/graph_file.hpp"

namespace lexcore {

/// Lists that fit, but leave fewer threads a lane, are better read from disk in part.
inline constexpr u64 kLeastThreadsInMemory = 4;

struct LanePlan {
  unsigned threads = 1;
  u64 lanes = 1;       ///< On each thread.
  u64 list_bytes = 0;  ///< For a ListStore if `is_whole`, else for ResidualLists.
  /// Each run has a lane of its own, and the threads advance all of them in turn.
  bool takes_turns = false;
  bool is_whole = true;  ///< All lists are in memory.
  u64 whole_bytes = 0;   ///< The free memory that holds them beside two lanes a thread.
};

/// Stamp is as for Lane.
template <class Stamp>
LanePlan plan_lanes(const GraphFile& graph, u64 runs, const Resources& resources);

}  // namespace lexcore
