// The scales of a graph: nested partitions, coarser and finer than its communities.
//
// The communities are merged by average linkage. They are also divided into their finest parts,
// which average linkage merges back into them. Each merge has a resolution: the highest at which
// modularity would make it. So the merges give a partition for every resolution, and all of those
// nest. A few are then picked to stand for the rest. A partition that lasts through a long range of
// resolutions stands for many, so the picks fall where the graph has structure.
//
// Invariant: the scales nest, their clusters are connected, and the communities are one of them.
//
// Cost: a few rounds of division and two trees. Choosing costs O(merges).
#pragma once

#include "detect/division.hpp"
#include "detect/group_tree.hpp"

namespace lexcore {

/// Takes the scales from coarse to fine, one at a time, so that few are held at once.
using ScaleSink =
    std::function<void(const PartitionOf<StorageId>& scale, double stability, bool is_default)>;

/// The communities must be connected.
void find_scales(const VertexGraph& graph, PartitionOf<StorageId> communities,
                 const SearchSettings& settings, const ScaleSink& sink, Resources& resources);

/// The number of clusters in the coarser scale that is most worth a look, or 0 if none is.
u64 notable_coarser_scale(const VertexGraph& graph, PartitionOf<StorageId> communities,
                          const ScaleSettings& settings, Resources& resources);

}  // namespace lexcore
