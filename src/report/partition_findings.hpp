// The figures of a partition. Compactness is the paper's, in edges and steps, with or without
// weights.
#pragma once

#include "quality/evaluate.hpp"
#include "report/findings.hpp"

namespace lexcore {

/// The clusters must be numbered by decreasing size. It needs kEvaluateNeed.
PartitionFindings describe_partition(const ListStore& lists,
                                     const PartitionOf<StorageId>& partition, bool weighted,
                                     const WorkLimit& limit, Resources& resources);

}  // namespace lexcore
