// Reading a dendrogram stream back. One that is cut off or inconsistent is an error.
#pragma once

#include "hierarchy/hierarchy.hpp"

namespace lexcore {

/// A dendrogram that stands alone.
struct NamedHierarchy {
  Names names;
  Hierarchy hierarchy;
};

NamedHierarchy read_dendrogram(const std::string& path, Resources& resources);

enum class MergeOrder {
  by_score,  ///< As lexcore writes it.
  any,       ///< Another algorithm's: scores may rise, and rows for lone vertices may be missing.
};

/// Reads a dendrogram of this graph.
Hierarchy read_hierarchy(const std::string& path, const GraphFile& graph, MergeOrder order,
                         Resources& resources);

}  // namespace lexcore
