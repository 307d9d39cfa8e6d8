// The least memory, and the disk, that each job needs. Given more memory, each phase spends it on
// its own lanes, batches and caches.
#pragma once

#include <algorithm>
#include <string_view>

#include "base/budget.hpp"

namespace lexcore {

/// Adjacency is read, written and checked in slabs. One closes once its vertices and arcs
/// together reach this number.
inline constexpr u64 kSlabItems = 1 << 15;

struct Shape {
  u64 vertices = 0;
  u64 edges = 0;
  u64 max_degree = 0;
  u64 name_bytes = 0;         ///< Of the names as stored.
  u64 hashed_names = 0;       ///< Text and large integers, while converting.
  u64 hashed_name_bytes = 0;  ///< Their total length.
  bool weighted = false;
};

/// A search from 256 vertices at once takes this much for each vertex, of at most so many.
inline constexpr u64 kMultiSourceBytes = 104;
inline constexpr u64 kMultiSourceVertices = 1 << 19;

enum class Job { convert, cluster, cut, eval, communities, refine, profile, report };

std::string_view job_name(Job job);

/// An allowance for the largest degree, where that is not known yet. It covers most graphs.
constexpr u64 usual_max_degree(u64 vertices, u64 edges) { return std::min(edges, vertices / 16); }

/// What one thread needs to work on one slab.
u64 slab_work_bytes(const Shape& shape);

/// The least bulk memory for a job, conversion included.
u64 least_memory(Job job, const Shape& shape);

/// The bulk memory past which converting and clustering get no faster.
u64 full_speed_memory(const Shape& shape, unsigned threads);

/// Refuses a job that the budget cannot hold, and names a budget that can.
void require_memory(const Budget& budget, Job job, const Shape& shape);

struct DiskPlan {
  u64 graph;    ///< The .lexg file.
  u64 convert;  ///< Peak while converting, the .lexg included.
  u64 cluster;  ///< Peak while clustering, the .lexg included.
};

/// Upper estimates: they allow for a graph with no locality at all.
DiskPlan plan_disk(const Shape& shape, u64 runs, u64 memory);

}  // namespace lexcore
