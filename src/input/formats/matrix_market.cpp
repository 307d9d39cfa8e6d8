// Matrix Market, coordinate form: a banner, "rows columns entries", then one entry a line.
#include "base/text.hpp"
#include "input/reading.hpp"
#include "input/tokens.hpp"

namespace lexcore {

void read_matrix_market(Reading& reading) {
  Source& source = reading.source;
  const std::string_view head = source.peek(256);
  const std::string banner = lowercase(head.substr(0, head.find_first_of("\r\n")));
  const auto says = [&](std::string_view word) {
    return banner.find("%matrixmarket") != std::string::npos &&
           banner.find(word) != std::string::npos;
  };
  if (says(" array") || says(" vector")) {
    source.place().fail(
        "this is a dense Matrix Market array; save it in coordinate form (in Python: "
        "scipy.io.mmwrite of a sparse matrix)");
  }
  if (says(" pattern")) refuse_weights(reading, "a pattern matrix");
  if (says(" complex")) refuse_weights(reading, "a complex matrix");

  Tokens tokens(source, "%");
  std::optional<std::string_view> first;
  while (!first && tokens.next_line()) first = tokens.word();
  const Place header = tokens.place();
  if (!first) header.fail("the size line is missing; the file is cut off");
  const u64 rows = tokens.to_number(*first, "the number of rows");
  const u64 columns = tokens.number("the number of columns");
  const u64 entries = tokens.number("the number of entries");
  tokens.finish();

  TableLayout layout;
  layout.any_width = true;
  layout.bounds = {rows, columns};
  layout.bipartite = rows != columns;
  if (layout.bipartite) {
    reading.sink.expect_vertices(std::max({rows, columns, rows + columns}), header);
    reading.writer.declare(rows, header, kLeftPrefix);
    reading.writer.declare(columns, header, kRightPrefix);
  } else {
    reading.writer.declare(rows, header);
  }
  check_count(header, entries, read_table(reading, layout).rows, "entries");
}

}  // namespace lexcore
