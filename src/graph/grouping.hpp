// From edges in any order to each vertex's sorted, distinct neighbours, by canonical id.
//
// Where both directions of every edge fit in memory they are counted and scattered there, in O(m).
// Otherwise, and with weights, they go through the external sort.
#pragma once

#include "graph/adjacency.hpp"
#include "graph/edge_spool.hpp"

namespace lexcore {

struct Grouped {
  Adjacency adjacency;  ///< In a scratch file.
  Array<u32, CanonicalId> degrees;
  u64 light_edges = 0;  ///< Whose summed weights fell short of the minimum.
};

Grouped group_edges(std::unique_ptr<EdgeSpool> spool, u64 vertices, const InputOptions& options,
                    Resources& resources);

}  // namespace lexcore
