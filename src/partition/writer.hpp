// Writing a partition.
#pragma once

#include "graph/names/names.hpp"
#include "lexcore/partition.hpp"
#include "partition/partition.hpp"
#include "storage/output.hpp"

namespace lexcore {

/// The partition is numbered by decreasing size. Vertices of clusters below
/// `min_size` get cluster -1, or in the mcl form are left out.
void write_partition(const PartitionOf<CanonicalId>& partition, const Names& names,
                     PartitionForm form, u64 min_size, Resources& resources, Output& out);

}  // namespace lexcore
