// The tables of `profile`. Each has a row for `points` evenly spread steps of a dendrogram, or for
// every step if `points` is 0.
#pragma once

#include "lexcore/profile.hpp"
#include "quality/cluster_tree.hpp"
#include "quality/measures.hpp"

namespace lexcore {

void for_each_level(const ClusterTree& tree, std::span<const Bounds<u32>> diameters, u64 points,
                    Budget& budget, const std::function<void(const LevelQuality&)>& visit);

void for_each_formed_cluster(const ClusterTree& tree, std::span<const Bounds<u32>> diameters,
                             u64 points, const std::function<void(const FormedCluster&)>& visit);

}  // namespace lexcore
