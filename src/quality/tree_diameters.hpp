// The diameter of every cluster of a dendrogram.
//
// A chain is walked in order. Invariant: any two vertices are within the `reach` of one of them. A
// vertex's reach starts as its eccentricity in the cluster that it arrives in, which a search finds
// for 256 vertices ahead at a time, and it stays an upper bound because distances only fall. A
// witness's eccentricity, kept right as the cluster grows, is a lower bound. While some reach
// exceeds it, that vertex is searched from again: either its reach falls or it is the new witness.
// Cost: about size / 256 multi-source searches a chain, and one more for each change of witness.
//
// Past the limit on work, the eccentricities of the witness and of a centre give proven bounds.
#pragma once

#include "quality/cluster_tree.hpp"
#include "quality/multi_source_bfs.hpp"

namespace lexcore {

/// The diameters, and for the largest chain: its region, two incremental searches and the reaches.
/// Sampling takes more in their place: its stretches and a GrowingDiameter.
inline constexpr MemoryNeed kTreeDiametersNeed = MemoryNeed{68, 9 * kMiB} + kMultiSourceNeed;

/// Whether `work` is too little to search from every vertex of the chain.
inline bool is_hopeless(const ClusterTree& tree, u32 chain, u64 work) {
  return tree.span(chain) / MultiSourceBfs::kWidth > work / tree.pass(chain) / 2;
}

/// By merge.
Array<Bounds<u32>> measure_tree(const ListStore& lists, const ClusterTree& tree,
                                const WorkLimit& limit, Resources& resources);

/// The same for some chains, as part of the caller's phase.
void measure_chains(const ListStore& lists, const ClusterTree& tree, const WorkLimit& limit,
                    const std::function<bool(u32 chain)>& is_picked, Array<Bounds<u32>>& diameters,
                    Resources& resources);

}  // namespace lexcore
