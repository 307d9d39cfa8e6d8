// What the map shows: discs, links, the vertices whose names the page holds, and the matrix.
#pragma once

#include <functional>

#include "report/discs.hpp"

namespace lexcore {

/// The levels, each vertex's spot, its degrees or the sums that order the matrix, and the sizes of
/// the communities. The rest is the links between all siblings, and the page while it is written.
inline constexpr MemoryNeed kMapNeed{kMostLevels * sizeof(ClusterId) + 24, 9 * kMiB};

/// Each thread's count of the matrix.
inline constexpr MemoryNeed kFindingsNeed{0, kMiB};

/// The name of the community that a vertex is in.
using CommunityNamer = std::function<std::string(CanonicalId)>;

/// The map's members include the hubs of the `branches`.
MapFindings describe_map(const GraphFile& graph, const NestedLevels& levels,
                         const WeightScale& scale, const CommunityNamer& community_name,
                         std::span<const Branch> branches, Resources& resources);

}  // namespace lexcore
