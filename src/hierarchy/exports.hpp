// A dendrogram in other tools' formats. A merge's height is 1 - score.
#pragma once

#include "hierarchy/hierarchy.hpp"
#include "storage/output.hpp"

namespace lexcore {

/// SciPy's linkage matrix, with leaves numbered by canonical id. Components join above every merge.
/// Equal heights are spread by the least a double allows, so that SciPy can cut between them.
void for_each_linkage_row(const Hierarchy& hierarchy, Budget& budget,
                          const std::function<void(u64 a, u64 b, double height, u64 size)>& visit);
void write_linkage(const Hierarchy& hierarchy, Budget& budget, Output& out);

void write_newick(const Hierarchy& hierarchy, const Names& names, Budget& budget, Output& out);

/// The leaves' names, one a line, by canonical id.
void write_labels(const Names& names, Output& out);

}  // namespace lexcore
