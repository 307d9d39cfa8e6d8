// Telling whether two jobs read the same graph, without converting it.
#pragma once

#include <string>
#include <vector>

#include "base/resources.hpp"

namespace lexcore {

/// A digest of the options and of every byte that decides the graph. It is empty where an input
/// cannot be read twice, as a pipe cannot.
///
/// Earlier releases stored such digests. One still matches where its release is sure to have read
/// the same graph.
std::string input_identity(const std::vector<std::string>& paths, const InputOptions& options,
                           Budget& budget);

}  // namespace lexcore
