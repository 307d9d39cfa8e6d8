// From edges in any order to each vertex's sorted, distinct neighbours, by canonical id.
//
// Where both directions of every edge fit in memory they are counted and scattered there, in O(m).
// Otherwise they go through the external sort. Direction and few distinct weights travel as tags on
// the neighbours, at little cost. Other weights always take the sort, with keys twice as wide.
#pragma once

#include "graph/adjacency_writer.hpp"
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
  WeightFacts facts;
  u64 light_edges = 0;  ///< The rows() that were dropped for their weight, once that was complete.

  /// The lines of an edge list without repeats.
  [[nodiscard]] u64 rows() const {
    return adjacency.coding.directed() ? facts.directed_arcs : adjacency.totals().edge;
  }
};

/// A writer of new lists for `grouped`, whose degrees it sets.
AdjacencyWriter scratch_writer(Grouped& grouped, WeightCoding coding, u64 most_edges,
                               Resources& resources);
/// Puts them in the place of the old ones.
void finish_scratch(AdjacencyWriter& writer, Grouped& grouped);

/// The edges are those of the spool and of any `joined` graph, both by canonical id.
Grouped group_edges(std::unique_ptr<EdgeSpool> spool, const std::optional<JoinedGraph>& joined,
                    u64 vertices, const InputOptions& options, Resources& resources);

}  // namespace lexcore
