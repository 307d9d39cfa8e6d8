// The quality of a partition, cluster by cluster and in all.
#pragma once

#include "lexcore/quality.hpp"
#include "quality/census.hpp"
#include "quality/multi_source_bfs.hpp"
#include "quality/region_scheduler.hpp"

namespace lexcore {

/// Covers the census, the lengths, the layout, and the region and search of the largest cluster.
inline constexpr MemoryNeed kEvaluateNeed = MemoryNeed{100, 9 * kMiB} + kMultiSourceNeed;

/// Each cluster's diameter, or its mean eccentricity. Clusters that `is_wanted` turns down get 0.
Array<Bounds<double>, ClusterId> measure_lengths(
    const ListStore& lists, const PartitionOf<StorageId>& partition, const Census& census,
    const EvalOptions& options, Resources& resources,
    const std::function<bool(ClusterId)>& is_wanted = {});

struct Measurements {
  Measurements(const ListStore& lists, const PartitionOf<StorageId>& partition,
               const EvalOptions& options, Resources& resources);

  [[nodiscard]] Bounds<double> compactness(ClusterId cluster) const {
    return Compactness::value(census.totals(cluster), lengths[cluster]);
  }

  Census census;
  Array<Bounds<double>, ClusterId> lengths;
  Quality quality;
};

}  // namespace lexcore
