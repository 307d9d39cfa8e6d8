#include "input/read_edges.hpp"

#include <cmath>

#include "base/stream_titles.hpp"
#include "base/text.hpp"
#include "input/decompress.hpp"
#include "input/encoding.hpp"
#include "input/formats.hpp"
#include "input/reading.hpp"

namespace lexcore {
namespace {

/// Some edge lists open with "vertices edges", which reads as one more edge.
void notice_size_line(const Head& head, const TableLayout& layout, const TableTotals& totals,
                      const Reading& reading) {
  const Sample sample = head.split(layout.dialect);
  if (sample.rows.size() < 3 || !layout.header.empty() || !totals.all_numbers) return;
  const SampleRow& first = sample.rows[0];
  if (parse_unsigned(first.at(1)) == totals.rows - 1 &&
      parse_unsigned(first.at(0)) == totals.largest_source) {
    reading.resources.monitor.notice(
        fmt::format("{}:{}: read as an edge, though it may give the counts of vertices and edges; "
                    "--header skips it",
                    reading.source.name(), first.line));
  }
}

void read_edge_list(Reading& reading, InputReport& report) {
  Source& source = reading.source;
  InputOptions options = reading.options;
  Monitor& monitor = reading.resources.monitor;
  if (source.peek(kDendrogramTitle.size()) == kDendrogramTitle) {
    // Its rows are an edge list, and hold no comments.
    source.skip(source.peek(kKiB).substr(0, source.peek(kKiB).find('\n')).size());
    options.comments = false;
    options.header = false;
    options.delimiter = '\t';
    if (options.columns.empty()) options.columns = {"1", "2", "3"};
  }
  const auto named = take_separator_line(source, monitor);
  if (!options.delimiter) options.delimiter = named;
  const Head head(source, options.comments);
  const char delimiter = options.delimiter
                             ? *options.delimiter
                             : detect_delimiter(head, options.comments, source.name());
  const TableLayout layout = detect_layout(head, delimiter, options, source.name(), monitor);
  notice_size_line(head, layout, read_table(reading, layout), reading);
  report.delimiter = delimiter_name(delimiter);
  report.header = layout.header;
  report.columns = {layout.source + 1, layout.target + 1};
  if (reading.writer.needs_weights()) report.columns.push_back(layout.weight + 1);
}

char list_separator(Reading& reading) {
  if (reading.options.delimiter) return *reading.options.delimiter;
  const Head head(reading.source, reading.options.comments);
  return detect_delimiter(head, reading.options.comments, reading.source.name());
}

}  // namespace

void check_options(const InputOptions& options) {
  const auto& columns = options.columns;
  if (columns.size() == 1 || columns.size() > 3) {
    throw UsageError("--columns takes SOURCE,TARGET or SOURCE,TARGET,WEIGHT");
  }
  for (const std::string& column : columns) {
    if (column.empty() || parse_unsigned(column) == 0 || parse_unsigned(column) > kMaxColumns) {
      throw UsageError(fmt::format("--columns takes names, or numbers from 1 to {}", kMaxColumns));
    }
  }
  if (!columns.empty() && columns[0] == columns[1]) {
    throw UsageError("--columns names the same column for both ends");
  }
  if (const auto c = options.delimiter;
      c && (*c == '"' || is_line_end(*c) || is_digit(*c) || *c == 0)) {
    throw UsageError("--delimiter cannot be a quote, a digit or a line end");
  }
  if (options.sum_duplicates && !options.weighted)
    throw UsageError("--duplicates sum needs --weighted");
  if (options.min_weight && !std::isfinite(*options.min_weight)) {
    throw UsageError("--min-weight takes a finite number");
  }
}

Source open_text(const std::string& path, Budget& budget, const std::string& encoding) {
  Source source = decompress(Source(File::open(path)), budget);
  const std::string chosen = choose_encoding(source, encoding);
  return to_utf8(std::move(source), chosen);
}

u64 read_edges(Source source, const InputOptions& options, Resources& resources, EdgeSink& sink,
               InputReport& report) {
  const auto is_binary = [](Format format) {
    return format == Format::pairs32 || format == Format::pairs64;
  };
  Format format = options.format;
  if (format == Format::detect && is_binary(format_by_ending(source.name()))) {
    format = format_by_ending(source.name());
  }
  if (!is_binary(format)) {
    if (options.encoding.empty()) refuse_binary(source);
    report.encoding = choose_encoding(source, options.encoding);
    source = to_utf8(std::move(source), report.encoding);
    if (format == Format::detect) {
      format = options.columns.empty() ? detect_format(source, resources.monitor) : Format::edges;
    }
  }
  report.format = kFormatNames.at(static_cast<size_t>(format));

  EdgeWriter writer(sink, options, 0);
  Reading reading{source, options, resources, sink, writer};
  switch (format) {
    case Format::detect:
    case Format::edges:
      read_edge_list(reading, report);
      break;
    case Format::konect:
      read_konect(reading);
      break;
    case Format::mtx:
      read_matrix_market(reading);
      break;
    case Format::metis:
      read_metis(reading);
      break;
    case Format::dimacs:
      read_dimacs(reading);
      break;
    case Format::pajek:
      read_pajek(reading);
      break;
    case Format::adjlist:
      read_adjacency_lists(reading, list_separator(reading));
      break;
    case Format::pairs32:
      read_binary_pairs(reading, 4);
      break;
    case Format::pairs64:
      read_binary_pairs(reading, 8);
      break;
  }
  writer.flush();
  return reading.dropped + writer.dropped();
}

}  // namespace lexcore
