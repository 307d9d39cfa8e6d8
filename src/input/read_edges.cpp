#include "input/read_edges.hpp"

#include <cmath>

#include "base/text.hpp"
#include "input/decompress.hpp"
#include "input/encoding.hpp"
#include "input/formats/format_table.hpp"
#include "input/rows.hpp"

namespace lexcore {

void check_options(const InputOptions& options) {
  const auto& columns = options.columns;
  if (columns.size() == 1 || columns.size() > 3) {
    fail_usage("{} takes SOURCE,TARGET or SOURCE,TARGET,WEIGHT", option("columns"));
  }
  for (const std::string& column : columns) {
    if (column.empty() || parse_unsigned(column) == 0 || parse_unsigned(column) > kMaxColumns) {
      fail_usage("{} takes names, or numbers from 1 to {}", option("columns"), kMaxColumns);
    }
  }
  if (!columns.empty() && columns[0] == columns[1]) {
    fail_usage("{} names the same column for both ends", option("columns"));
  }
  if (const auto c = options.delimiter;
      c && (*c == '"' || is_line_end(*c) || is_digit(*c) || *c == 0)) {
    fail_usage("{} cannot be a quote, a digit or a line end", option("delimiter"));
  }
  if (options.sum_duplicates && !options.weighted) {
    fail_usage("{} needs {}", option("duplicates", "sum"), option("weighted"));
  }
  if (options.min_weight && !std::isfinite(*options.min_weight)) {
    fail_usage("{} takes a finite number", option("min-weight"));
  }
}

Source open_text(const std::string& path, Budget& budget, const std::string& encoding) {
  Source source = decompress(Source(File::open(path)), budget);
  const std::string chosen = choose_encoding(source, encoding);
  return to_utf8(std::move(source), chosen);
}

u64 read_edges(Source source, const InputOptions& options, Resources& resources, EdgeSink& sink,
               InputReport& report, Surroundings& surroundings) {
  const FormatEntry& format =
      choose_format(source, options, surroundings, resources.monitor, report);
  report.format = format.name;
  EdgeWriter writer(sink, options, 0);
  Reading reading{source, options, resources, sink, writer, report, surroundings};
  if (!options.columns.empty() && !format.has_columns) {
    reading.doubt(NoticeKind::reading, "read as {}, which {} does not apply to", format.name,
                  option("columns"));
  }
  format.read(reading);
  writer.flush();
  return reading.dropped + writer.dropped();
}

}  // namespace lexcore
