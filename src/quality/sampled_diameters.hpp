// The diameters of the clusters that a few steps of a dendrogram show.
//
// Each chain's clusters are measured in stretches, which threads share. A stretch may assume that
// the diameter has not fallen since the stretch before, and is redone if it has. Where all that
// would take too much work, as on graphs whose vertices all look alike, the chain is measured whole
// instead.
#pragma once

#include "quality/tree_diameters.hpp"

namespace lexcore {

/// By merge, for the clusters that exist after the merges that is_sampled() picks for `points`. The
/// other clusters count as not connected.
Array<Bounds<u32>> measure_samples(const ListStore& lists, const ClusterTree& tree, u64 points,
                                   const WorkLimit& limit, Resources& resources);

}  // namespace lexcore
