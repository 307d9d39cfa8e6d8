// Where the edges are in a delimited file: which rows are data, and which columns are ends.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/sample.hpp"

namespace lexcore {

struct TableLayout {
  Dialect dialect;
  u64 first_line = 0;               ///< Rows above it are titles and the header.
  std::vector<std::string> header;  ///< Empty if there is none.
  size_t source = 0;
  size_t target = 1;
  size_t weight = 2;

  /// A row of another width is an error, unless `any_width` is set: it would most likely be an
  /// adjacency list, or a name with the delimiter in it.
  size_t width = 2;
  size_t filled_width = 2;
  bool any_width = false;

  /// If set, the ends must be numbers from 1 to these.
  std::optional<std::pair<u64, u64>> bounds;
  /// The two columns are separate sets of vertices, told apart by kLeftPrefix and kRightPrefix.
  bool bipartite = false;
};

/// Whether a third field is surely an attribute, and not one more neighbour.
bool is_attribute(std::string_view field);

/// Works out the layout of an edge list from its head, and reports what it will skip.
/// Throws if the table is something else, or if it is ambiguous.
TableLayout detect_layout(const Head& head, char delimiter, const InputOptions& options,
                          const std::string& file, Monitor& monitor);

}  // namespace lexcore
