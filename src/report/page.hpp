// The report as one HTML page, with no script and no link to anything else.
#pragma once

#include "report/findings.hpp"

namespace lexcore {

std::string render_page(const Findings& findings, const ClusterOptions& method,
                        const CommunityOptions& options);

}  // namespace lexcore
