// The report: one HTML page that needs no network.
#pragma once

#include "lexcore/dendrogram.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

/// Of the communities that `options` choose. `method` is how the dendrogram was made.
std::string report(const Graph& graph, Dendrogram dendrogram, const CommunityOptions& options = {},
                   const ClusterOptions& method = {});

}  // namespace lexcore
#pragma GCC visibility pop
