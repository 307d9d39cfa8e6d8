// A dendrogram in other tools' formats. A merge's height is 1 - score.
#pragma once

#include "hierarchy/dendrogram_reader.hpp"
#include "storage/output.hpp"

namespace lexcore {

/// SciPy's linkage matrix, with leaves numbered by canonical id. Components join above every merge.
/// Equal heights are spread by the least a double allows, so that SciPy can cut between them.
void write_linkage(const NamedHierarchy& dendrogram, Budget& budget, Output& out);

void write_newick(const NamedHierarchy& dendrogram, Budget& budget, Output& out);

/// The leaves' names, one a line, by canonical id.
void write_labels(const Names& names, Output& out);

}  // namespace lexcore
