// The map's findings as JSON, for the page's script. web/model.js reads it.
#pragma once

#include "report/findings.hpp"

namespace lexcore {

/// It holds no '<', so no name can end the element that it stands in.
/// The weights of the drawn edges are left out if they would take it past `most_bytes`.
std::string map_data(const Findings& findings, size_t most_bytes);

}  // namespace lexcore
