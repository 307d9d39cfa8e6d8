// The map's findings as JSON, for the page's script. web/model.js reads it.
#pragma once

#include "report/findings.hpp"

namespace lexcore {

/// It holds no '<', so no name can end the element that it stands in.
std::string map_data(const Findings& findings);

}  // namespace lexcore
