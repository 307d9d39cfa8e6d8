// The parts of the page that need no script, as markup. A section whose picture would say nothing
// is empty.
#pragma once

#include "lexcore/options.hpp"
#include "report/findings.hpp"

namespace lexcore {

std::string hierarchy_section(const Findings& findings, const HierarchyFindings& hierarchy,
                              const CommunityOptions& options);
/// The communities' sizes, and their compactness and conductance by size.
std::string size_sections(const PartitionFindings& partition);
/// The top of the paper's dendrogram; or without one, how the largest communities would merge.
std::string dendrogram_section(const Findings& findings);
std::string matrix_section(const Findings& findings);

}  // namespace lexcore
