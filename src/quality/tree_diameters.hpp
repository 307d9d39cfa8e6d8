// The diameter of every cluster of a dendrogram.
//
// A chain's clusters are measured from the smallest on. Each vertex has a reach, as in
// open_vertices.hpp, so the highest reach is an upper bound on the diameter. A vertex's first reach
// is its eccentricity in the cluster that it arrives in. That stays valid, since distances only
// fall.
//
// The lower bound is the eccentricity of one vertex, the *witness*, which a GrowingBfs keeps up to
// date. While a vertex's reach exceeds it, we search from that vertex again. Either its reach
// falls, or it becomes the witness.
//
// Cost: about size / 256 multi-source searches for a chain, and one more for each change of
// witness. Once the work is spent, the remaining clusters get bounds, from the witness and a
// central vertex.
#pragma once

#include "quality/cluster_tree.hpp"
#include "quality/multi_source_bfs.hpp"

namespace lexcore {

/// Covers the diameters and the search of the largest chain. Sampling has the larger search: a
/// region, the stretches and a GrowingDiameter.
inline constexpr MemoryNeed kTreeDiametersNeed = MemoryNeed{68, 9 * kMiB} + kMultiSourceNeed;

/// Whether `work` is too little to search from every vertex of the chain.
inline bool is_too_long(const ClusterTree& tree, u32 chain, u64 work) {
  return tree.span(chain) / MultiSourceBfs::kWidth > work / tree.pass(chain) / 2;
}

/// Returns the diameters by merge.
Array<Bounds<u32>> measure_tree(const ListStore& lists, const ClusterTree& tree,
                                const WorkLimit& limit, Resources& resources);

/// The same for some chains, as part of the caller's phase.
void measure_chains(const ListStore& lists, const ClusterTree& tree, const WorkLimit& limit,
                    const std::function<bool(u32 chain)>& is_picked, Array<Bounds<u32>>& diameters,
                    Resources& resources);

}  // namespace lexcore
