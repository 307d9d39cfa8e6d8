// An order of the vertices that keeps communities together, by label propagation.
//
// Each sweep gives every vertex the label that is most common among a sample of its neighbours.
// A sweep goes in rounds over fixed ranges of ids, and a round reads only labels from before it, so
// the order depends on the graph alone and not on threads or memory. O(m) a sweep, sequential on
// disk.
#pragma once

#include "graph/adjacency.hpp"

namespace lexcore {

/// The vertices, in their new order. Within a community they go by falling degree, so that the
/// stamps and lists that a traversal needs most share cache lines and pages.
Array<CanonicalId, StorageId> locality_order(const Adjacency& adjacency,
                                             const Array<u32, CanonicalId>& degrees,
                                             Resources& resources);

}  // namespace lexcore
