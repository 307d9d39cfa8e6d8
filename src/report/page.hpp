// The report as one HTML page. Its policy lets it run its own script and load nothing.
#pragma once

#include "lexcore/report.hpp"
#include "report/findings.hpp"

namespace lexcore {

/// `options` chose the communities, if the findings have a hierarchy.
std::string render_page(const Findings& findings, const ReportOptions& page,
                        const CommunityOptions& options = {});

}  // namespace lexcore
