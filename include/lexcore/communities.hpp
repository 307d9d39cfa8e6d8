// The best partition that a dendrogram holds, by the paper's compactness or by modularity.
#pragma once

#include "lexcore/dendrogram.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

/// Throws UsageError if the options make no sense.
void check_options(const CommunityOptions& options);

/// `seed` is refinement's. A dendrogram that is moved in is freed early, to make room.
Partition communities(const Graph& graph, Dendrogram dendrogram,
                      const CommunityOptions& options = {}, std::uint64_t seed = 1);

}  // namespace lexcore
#pragma GCC visibility pop
