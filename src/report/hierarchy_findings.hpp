// The parts of a report that come from the paper's dendrogram.
#pragma once

#include "quality/cluster_tree.hpp"
#include "report/findings.hpp"

namespace lexcore {

/// The largest chains. A chain is larger than any that joins it, so they form a forest.
std::vector<Branch> top_branches(const ClusterTree& tree, const Array<double>& scores,
                                 Budget& budget);

/// The quality after evenly spread merges.
std::vector<LevelPoint> sample_levels(const ListStore& lists, const ClusterTree& tree, bool exact,
                                      Resources& resources);

}  // namespace lexcore
