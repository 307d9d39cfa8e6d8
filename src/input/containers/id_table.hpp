// Telling a table of ids from a list of edges, where a file's name promises edges.
#pragma once

#include "input/source.hpp"

namespace lexcore {

/// Whether the table's head only pairs each id with another id of the same thing, as a "links.csv"
/// of films does: its header names no ends, and its first two columns neither repeat a value nor
/// share many. As a graph it would be separate edges.
bool is_table_of_ids(Source source, InputOptions options);

}  // namespace lexcore
