// Tables that would parse as edge lists and may not be. Each is refused by name.
#pragma once

#include "input/sample.hpp"

namespace lexcore {

/// Rows, with any header, that may be a matrix.
void refuse_possible_matrix(SampleRows rows, bool is_whole, const std::string& file);

/// Among rows without a header: adjacency lists, or an edge list on its side.
void refuse_lookalikes(SampleRows rows, bool is_whole, const std::string& file);

/// Triples whose middle column may be a relation, though nothing else shows it.
void refuse_possible_relation(SampleRows rows, char delimiter, const std::string& file);

/// Such names are mostly pieces of names that hold the delimiter.
bool has_unbalanced_brackets(std::string_view name);

/// NetworkX puts its attributes third, unless names hold spaces.
bool has_split_names(const std::vector<std::string_view>& words);
[[noreturn]] void refuse_split_names(const Place& place);

/// What to do about a row of another width, for a table that starts with these rows.
std::string advice_on_widths(SampleRows rows, bool is_whole);

}  // namespace lexcore
