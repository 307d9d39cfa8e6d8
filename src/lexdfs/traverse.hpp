// Many traversals at once: in parallel across threads, and interleaved within each.

#pragma once

#include "lexdfs/lane_plan.hpp"
#include "lexdfs/run_store.hpp"

namespace lexcore {

/// One lane, with wide stamps, its stack and its scratch; and the lists' offsets.
inline constexpr MemoryNeed kTraverseNeed{24, 7 * kMiB};

/// The memory from which traversals hold the graph.
inline u64 traversal_whole_bytes(const Shape& shape, unsigned threads) {
  constexpr u64 kLaneBytes = 10;  // For each vertex, with wide stamps and the lane's scratch.
  return most_graph_file_bytes(shape) + kTraverseNeed.fixed + slab_work_bytes(shape) +
         std::min<u64>(threads, kLeastThreadsInMemory) * kLaneBytes * shape.vertices;
}

/// The memory that holds the graph beside every thread's lanes.
inline u64 traversal_full_bytes(const Shape& shape, unsigned threads) {
  constexpr u64 kLaneBytesPerThread = 24;  // For each vertex.
  return most_graph_file_bytes(shape) + threads * kLaneBytesPerThread * shape.vertices;
}

/// The visit times of one round.
inline u64 traversal_disk_bytes(const Shape& shape, u64 runs) {
  return sizeof(u32) * shape.vertices * std::min(runs, Caps().runs_per_round);
}

/// Makes the runs in [first, end) that the store lacks.
void traverse(const GraphFile& graph, u64 seed, u64 first, u64 end, RunStore& store,
              Resources& resources);

/// Makes the runs a round at a time, and calls `use(store, first, end)` after each round. They are
/// kept in `kept`, or in a scratch file if that is null. Returns the number of components.
u64 traverse_in_rounds(const GraphFile& graph, const ClusterOptions& options, RunStore* kept,
                       Resources& resources,
                       const std::function<void(RunStore& store, u64 first, u64 end)>& use);

}  // namespace lexcore
