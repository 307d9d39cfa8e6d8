// Reading a dendrogram stream back. One that is cut off or inconsistent is an error.
#pragma once

#include "hierarchy/hierarchy.hpp"
#include "input/source.hpp"
#include "lexcore/dendrogram.hpp"

namespace lexcore {

/// Beside the hierarchy: each row's claims, the replay's union-find, and the merges while they are
/// cut to size. Cutting and exporting need no more than that.
inline constexpr Job kCutJob{"cut and export", kHierarchyNeed + MemoryNeed{40, 6 * kMiB}};

/// A dendrogram that stands alone.
struct NamedHierarchy {
  Names names;
  Hierarchy hierarchy;
};

NamedHierarchy read_dendrogram(const std::string& path, Resources& resources);

/// Reads a dendrogram of this graph.
Hierarchy read_hierarchy(Source source, const GraphFile& graph, MergeOrder order,
                         Resources& resources);

}  // namespace lexcore
