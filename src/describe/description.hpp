// The three tables of `describe`, each from one scan of the graph on all threads.
//
// Invariant: no sum depends on the threads or the memory. A vertex's weights are added in the order
// of its list, a community's in the order of its vertices, and a link's from light to heavy.
//
// Cost: O(1) an arc for the vertices. For the communities and the links, the edges between
// communities go through the external sort. No thread keeps an array over the clusters, so a
// million of them take no more memory than their rows.
#pragma once

#include "graph/graph_file.hpp"
#include "lexcore/describe.hpp"
#include "partition/partition.hpp"

namespace lexcore {

/// The partition by both kinds of id, the canonical ids, and a vertex's row or its two sums. The
/// least memory of the sort is the fixed part.
inline constexpr MemoryNeed kDescribeNeed{2 * sizeof(ClusterId) + sizeof(u32) + sizeof(VertexRow),
                                          6 * kMiB};
/// Beside that, the table of communities takes this much for each.
inline constexpr u64 kDescribeBytesPerCommunity = sizeof(CommunityRow) + sizeof(double);

struct PartitionedGraph {
  const GraphFile& graph;
  bool weighted;
  PartitionOf<StorageId> partition;
  u64 communities;  ///< Each cluster from this number on is an unsorted vertex.
};

Array<CommunityRow, ClusterId> community_rows(const PartitionedGraph& subject,
                                              Resources& resources);

Array<VertexRow, CanonicalId> vertex_rows(const PartitionedGraph& subject, Resources& resources);

/// Uses all the free memory, and calls `visit` on the calling thread.
void for_each_link(const PartitionedGraph& subject, Resources& resources,
                   const std::function<void(const LinkRow&)>& visit);

}  // namespace lexcore
