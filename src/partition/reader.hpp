// Reading any tool's partition of a graph.
#pragma once

#include "graph/graph_file.hpp"
#include "lexcore/partition.hpp"
#include "partition/partition.hpp"

namespace lexcore {

/// A label and a hash for each vertex, and its cluster's name while that is sorted.
inline constexpr Job kReadPartitionJob{"reading a partition", {56, 6 * kMiB}};

struct NamedPartition {
  /// The named clusters come first, in the order of their names; each vertex that
  /// is left out or in cluster -1 then has one of its own.
  PartitionOf<CanonicalId> partition;
  Names cluster_names;
};

NamedPartition read_partition(const std::string& path, PartitionFormat format,
                              const std::string& encoding, const GraphFile& graph,
                              Resources& resources,
                              UnknownVertices unknown = UnknownVertices::refuse);

}  // namespace lexcore
