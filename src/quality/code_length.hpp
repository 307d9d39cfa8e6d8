// The two-level map equation of a partition. One scan.
#pragma once

#include "quality/census.hpp"

namespace lexcore {

/// In bits for each step of the walk. `weighted` must be as it was for the census.
double code_length(const GraphFile& graph, const Census& census, bool weighted,
                   Resources& resources);

}  // namespace lexcore
