// KONECT: "% sym|asym|bip ...", perhaps "% edges left right", then rows of edges.
#include <algorithm>

#include "base/text.hpp"
#include "input/reading.hpp"

namespace lexcore {

void read_konect(Reading& reading) {
  Head head;
  head.text = reading.source.peek(512);
  Sample top = head.split({' ', false});
  // Keep the leading comments, without their marks.
  top.rows.erase(std::find_if(top.rows.begin(), top.rows.end(),
                              [](const SampleRow& row) { return !row.at(0).starts_with('%'); }),
                 top.rows.end());
  for (SampleRow& row : top.rows) {
    row.fields[0].erase(0, 1);
    if (row.fields[0].empty()) row.fields.erase(row.fields.begin());
  }

  TableLayout layout;
  layout.any_width = true;
  layout.bipartite = !top.rows.empty() && top.rows[0].at(0) == "bip";
  layout.dialect.delimiter = reading.options.delimiter.value_or(
      detect_delimiter(Head(reading.source, true), true, reading.source.name()));

  std::optional<u64> edges;
  std::optional<u64> left;
  std::optional<u64> right;
  if (top.rows.size() > 1) {
    edges = parse_unsigned(top.rows[1].at(0));
    left = parse_unsigned(top.rows[1].at(1));
    right = parse_unsigned(top.rows[1].at(2));
  }
  const Place sizes{reading.source.name(), 2};
  if (edges && left) reading.sink.expect_vertices(std::max(*left, right.value_or(0)), sizes);
  const TableTotals totals = read_table(reading, layout);
  if (!edges || !left) return;

  // Copies of KONECT files are often edited under an unchanged size line, so it is only a guide.
  Monitor& monitor = reading.resources.monitor;
  if (totals.rows != *edges) {
    monitor.notice(
        fmt::format("{}:2: the header declares {} edges and the file has {}; it may be cut off",
                    sizes.file, *edges, totals.rows));
  }
  if (!totals.all_numbers || totals.least == 0 || totals.largest_source > *left ||
      totals.largest_target > right.value_or(*left)) {
    monitor.notice(fmt::format(
        "{}:2: the vertices do not fit the declared count, so only those with edges are kept",
        sizes.file));
  } else if (layout.bipartite) {
    reading.writer.declare(*left, sizes, kLeftPrefix);
    reading.writer.declare(right.value_or(*left), sizes, kRightPrefix);
  } else {
    reading.writer.declare(std::max(*left, right.value_or(0)), sizes);
  }
}

}  // namespace lexcore
