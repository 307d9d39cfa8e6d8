// A cluster for each vertex.
#pragma once

#include "base/union_find.hpp"

namespace lexcore {

struct Partition {
  Array<u32> labels;  ///< By canonical or by storage id, as each function says.
  u64 clusters = 0;   ///< The labels are below this, and each is used.

  [[nodiscard]] Array<u32> sizes(Budget& budget) const;
};

/// The vertices, cluster after cluster, ascending within each.
struct Members {
  Members(const Partition& partition, Budget& budget);

  [[nodiscard]] u32 size(u64 cluster) const { return starts[cluster + 1] - starts[cluster]; }
  [[nodiscard]] std::span<const Vertex> of(u64 cluster) const {
    return order.span().subspan(starts[cluster], size(cluster));
  }

  Array<u32> starts;  ///< One more than there are clusters.
  Array<Vertex> order;
};

/// Numbers the clusters in the order of their first vertices. Each label must be below `bound`, or
/// be kNone for a vertex that is alone.
Partition compact(Array<u32> labels, u64 bound, Budget& budget);

Partition partition_of(UnionFind& sets, u64 vertices, Budget& budget);

/// Numbers the clusters by decreasing size, and equal ones in the order of their first vertices.
Partition by_decreasing_size(Partition partition, Budget& budget);

/// The same clusters under other ids: vertex i is the old vertex `old_ids[i]`.
Partition reindexed(const Partition& partition, std::span<const Vertex> old_ids, Budget& budget);

}  // namespace lexcore
