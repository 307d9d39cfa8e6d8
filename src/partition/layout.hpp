// Where the vertices and clusters are in a partition file. The graph's names are the evidence.
#pragma once

#include "graph/names/names.hpp"
#include "input/sample.hpp"
#include "lexcore/partition.hpp"

namespace lexcore {

struct PartitionLayout {
  Dialect dialect;
  bool is_cluster_a_line = false;
  bool is_gephi_table = false;  ///< Its names may be escaped.
  u64 first_line = 0;           ///< Rows above it are titles and the header.
  size_t vertex = 0;
  size_t cluster = 1;
  size_t width = 2;  ///< No row may fill more columns.
};

/// Whether the row is blanks, or a comment, that its dialect could not tell from a name.
bool is_filler(std::string_view first_field, const Names& vertices);

/// Reports what it will skip. Throws if the table is ambiguous.
PartitionLayout detect_partition_layout(Source& source, const Names& vertices,
                                        PartitionFormat format, UnknownVertices unknown,
                                        Progress& monitor);

}  // namespace lexcore
