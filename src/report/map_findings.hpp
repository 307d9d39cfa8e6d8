// What the map shows: discs, links, the vertices whose names the page holds, and the matrix.
#pragma once

#include <functional>

#include "report/scale_findings.hpp"

namespace lexcore {

/// The levels, each vertex's spot, its degrees or the sums that order the matrix, and the sizes of
/// the communities. The rest is the links between all siblings, and the page while it is written.
inline constexpr MemoryNeed kMapNeed{kMostLevels * sizeof(ClusterId) + 24, 9 * kMiB};

/// Each thread's count of the matrix.
inline constexpr MemoryNeed kFindingsNeed{0, kMiB};

/// The name of the community that a vertex is in.
using CommunityNamer = std::function<std::string(CanonicalId)>;

/// The cluster that a vertex is in at a scale, where they are numbered by decreasing size.
using ScaleLookup = std::function<ClusterId(size_t scale, CanonicalId)>;

/// Completes `findings.map`, which has its scales. Its members include the hubs of the branches of
/// `findings.hierarchy`.
void describe_map(const VertexGraph& graph, const NestedLevels& levels,
                  const CommunityNamer& community_name, const ScaleLookup& cluster_at,
                  Findings& findings, Resources& resources);

}  // namespace lexcore
