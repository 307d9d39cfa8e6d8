// From a graph to its edges' gaps: the traversals and their sums, resumed from a work folder if
// there is one.
#pragma once

#include "hierarchy/gaps.hpp"
#include "lexdfs/work_folder.hpp"

namespace lexcore {

struct Scores {
  Gaps gaps;
  u64 components;
};

/// `folder` may be null. Otherwise it is bound to the graph.
Scores score_edges(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                   Resources& resources);

/// An edge, with the lower end first, and its gap. Edges merge in the order of these
/// keys.
struct RankedEdge {
  static Wide key(CanonicalId a, CanonicalId b, Gap gap) {
    return {pack(std::min(a, b), std::max(a, b)), gap};
  }
  explicit RankedEdge(const Wide& key)
      : u{high_half(key.low)}, v{low_half(key.low)}, gap(key.high) {}

  CanonicalId u;
  CanonicalId v;
  Gap gap;
};

/// Hands over every edge's key, in ascending order, sorted within `bytes`.
void rank_edges(const GraphFile& graph, const Gaps& gaps, Resources& resources, u64 bytes,
                const std::function<void(std::span<const Wide>)>& consume);

}  // namespace lexcore
