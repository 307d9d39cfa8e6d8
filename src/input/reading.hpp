// What the reader of each format is given, and the readers themselves.
#pragma once

#include "input/edge_batch.hpp"
#include "input/source.hpp"
#include "input/table/table_layout.hpp"

namespace lexcore {

struct Reading {
  Source& source;
  const InputOptions& options;
  Resources& resources;
  EdgeSink& sink;
  EdgeWriter& writer;  ///< For the calling thread.
  u64 dropped = 0;     ///< Edges that other writers left out for their weight.
};

struct TableTotals {
  u64 rows = 0;
  /// Where every end is a plain integer: the least, and the largest in each column.
  bool all_numbers = true;
  u64 least = ~u64{0};
  u64 largest_source = 0;
  u64 largest_target = 0;
};

/// Parses the rest of the input as rows of edges, on all threads.
TableTotals read_table(Reading& reading, const TableLayout& layout);

void read_matrix_market(Reading& reading);
void read_konect(Reading& reading);
void read_metis(Reading& reading);
void read_dimacs(Reading& reading);
void read_pajek(Reading& reading);
void read_adjacency_lists(Reading& reading, char separator);
/// Little-endian pairs of `id_bytes` each.
void read_binary_pairs(Reading& reading, unsigned id_bytes);

/// Fails if weights were asked for; `format` is one that has none.
inline void refuse_weights(const Reading& reading, std::string_view format) {
  if (reading.writer.needs_weights()) {
    fail("{}: {} has no weights; leave out --weighted and --min-weight", reading.source.name(),
         format);
  }
}

/// Fails unless a header's count of `what` was met.
inline void check_count(const Place& place, u64 declared, u64 found, std::string_view what) {
  if (declared != found) {
    place.fail("the header declares {} {} and the file has {}; it is cut off or damaged", declared,
               what, found);
  }
}

}  // namespace lexcore
