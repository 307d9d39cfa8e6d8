// Quality as tab-separated text with a header. An undefined value is "nan", and the diameter of a
// cluster that is not connected is "inf".
#pragma once

#include "quality/cluster_tree.hpp"
#include "quality/measures.hpp"
#include "storage/output.hpp"

namespace lexcore {

/// A row for each of `points` steps, or for all if that is 0.
void write_level_profile(const ClusterTree& tree, std::span<const Bounds<u32>> diameters,
                         u64 points, Budget& budget, Output& out);

/// A row for the cluster that each of those steps forms.
void write_cluster_profile(const ClusterTree& tree, std::span<const Bounds<u32>> diameters,
                           u64 points, Output& out);

}  // namespace lexcore
