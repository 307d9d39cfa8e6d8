// The words that people and tools put above the columns of an edge list.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace lexcore {

/// Lower case, letters and digits only: "Node_1" and "node 1" are both "node1".
std::string column_key(std::string_view name);

/// In lower case: "Person1Id" and "person_1.id" are both "person", "1" and "id".
std::vector<std::string> words_of(std::string_view name);

struct EndColumns {
  size_t source;
  size_t target;
  /// The shared start of a numbered pair such as "node1" and "node2". Vertices can be named so too.
  std::string stem;
};

/// The two columns whose names say that they are an edge's ends.
std::optional<EndColumns> find_end_columns(const std::vector<std::string>& names);

/// The name's place among those for a weight, best first.
std::optional<size_t> rank_as_weight(std::string_view name);

std::optional<size_t> find_weight_column(const std::vector<std::string>& names);

/// Whether the name is that of a column of row numbers.
bool is_index_column(std::string_view name);

}  // namespace lexcore
