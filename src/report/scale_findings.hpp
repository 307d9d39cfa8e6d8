// What the page shows of a graph's scales: each one's largest communities, what those share with
// the scale before, and the regions that gather a scale with too many communities for one picture.
#pragma once

#include <functional>

#include "report/discs.hpp"

namespace lexcore {

/// Gives the partition of a scale, numbered by decreasing size. At most two are held at once.
using ScaleSource = std::function<PartitionOf<StorageId>(size_t scale)>;

/// Completes `map.scales`, which come with their names, and fills in `map.regions`.
void describe_scales(const VertexGraph& graph, const ScaleSource& partition_at, MapFindings& map,
                     Resources& resources);

}  // namespace lexcore
