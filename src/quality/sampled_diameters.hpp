// The diameters of the clusters that a few steps of a dendrogram show.
//
// The wanted clusters of a chain are divided into *stretches* of a dozen, so that threads can share
// the chain. To save work, a stretch may assume that the diameter has not fallen since the end of
// the stretch before. If it has, the stretch is measured again.
//
// On some graphs, such as those whose vertices all look alike, that takes too much work. The chain
// is then left to measure_chains(), which measures all its clusters.
#pragma once

#include "quality/tree_diameters.hpp"

namespace lexcore {

/// Returns the diameters by merge. It measures only the clusters that exist at a step that
/// is_sampled() picks for `points`. The others get kUnreachable.
Array<Bounds<u32>> measure_samples(const ListStore& lists, const ClusterTree& tree, u64 points,
                                   const WorkLimit& limit, Resources& resources);

}  // namespace lexcore
