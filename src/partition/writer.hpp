// Writing partitions in the forms that need no graph.
#pragma once

#include "partition/label_column.hpp"
#include "storage/output.hpp"

namespace lexcore {

/// A row for each vertex. It has a header if there are several columns.
void write_tsv(LabelColumns columns, const Names& vertices, Output& out);

/// The same with commas, always with a header, and with names that a spreadsheet leaves as text.
void write_csv(LabelColumns columns, const Names& vertices, Progress& monitor, Output& out);

/// A line for each cluster. Unsorted vertices are left out.
void write_mcl(const LabelColumn& column, const Names& vertices, Budget& budget, Output& out);

void write_gephi(const LabelColumn& column, const Names& vertices, Progress& monitor, Output& out);

}  // namespace lexcore
