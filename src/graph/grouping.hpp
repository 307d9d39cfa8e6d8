// From edges in any order to each vertex's sorted, distinct neighbours, by canonical id.
//
// Where both directions of every edge fit in memory they are counted and scattered there, in O(m).
// Otherwise, and with weights, they go through the external sort.
#pragma once

#include "graph/adjacency.hpp"
#include "graph/edge_spool.hpp"
#include "graph/joining.hpp"

namespace lexcore {

/// The memory that spares grouping the disk.
constexpr u64 grouping_full_bytes(const Shape& shape) {
  return (shape.weighted ? 2 * sizeof(Wide) : sizeof(u64)) * shape.edges;
}

/// The peak of the spool, and of the sort's runs beside it where `memory` is too little.
constexpr u64 grouping_disk_bytes(const Shape& shape, u64 memory) {
  const u64 spool = shape.edges * (shape.weighted ? sizeof(Wide) : sizeof(u64));
  const bool sorts = shape.weighted || spool + 2 * sizeof(u64) * shape.vertices > memory;
  return sorts ? 3 * spool : spool;
}

struct Grouped {
  Adjacency adjacency;  ///< In a scratch file.
  Array<u32, CanonicalId> degrees;
  u64 light_edges = 0;  ///< Whose summed weights fell short of the minimum.
};

/// The edges are those of the spool and of any `joined` graph, both by canonical id.
Grouped group_edges(std::unique_ptr<EdgeSpool> spool, const std::optional<JoinedGraph>& joined,
                    u64 vertices, const InputOptions& options, Resources& resources);

}  // namespace lexcore
