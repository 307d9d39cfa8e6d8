// Rows of edges, parsed a chunk at a time on every thread.
//
// A row of two plain integers is read eight digits at a time. Any other row, and any doubt, goes
// to the general splitter, so the fast path never decides what a row means.
#include <array>
#include <atomic>

#include "base/array.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "input/reading.hpp"

namespace lexcore {
namespace {

/// The value of the first `count` (1 to 8) digits, each already reduced to 0-9.
u64 digits_value(u64 digits, unsigned count) {
  u64 x = digits << (64 - 8 * count);
  x = (x * 10 + (x >> 8)) & 0x00ff00ff00ff00ff;
  x = (x * 100 + (x >> 16)) & 0x0000ffff0000ffff;
  return (x * 10000 + (x >> 32)) & 0xffffffff;
}

/// Reads a plain integer of up to 19 digits and returns its end, or nullptr.
[[gnu::always_inline]] inline const char* read_integer(const char* at, u64& value) {
  static constexpr std::array<u64, 9> kPowers{1,      10,      100,      1000,     10000,
                                              100000, 1000000, 10000000, 100000000};
  const char* begin = at;
  value = 0;
  for (unsigned count = 8; count == 8 && at - begin < 20;) {
    const u64 digits = load<u64>(at) ^ 0x3030303030303030;
    const u64 others = ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
    count = std::countr_zero(others) / 8;
    if (count == 0) break;
    value = value * kPowers[count] + digits_value(digits, count);
    at += count;
  }
  const auto length = at - begin;
  return length == 0 || length > 19 || (*begin == '0' && length > 1) ? nullptr : at;
}

/// What a worker saw that deserves a notice.
struct Remarks {
  u64 edge_like_comment = ~u64{0};  ///< The first comment among the data that could be an edge.
  u64 leading_comment = ~u64{0};    ///< The same above the data.
  bool names_start_with_mark = false;
  bool header_repeats = false;
};

class ChunkParser {
 public:
  ChunkParser(const Reading& reading, const TableLayout& layout, unsigned worker)
      : writer(reading.sink, reading.options, worker),
        layout_(layout),
        splitter_(layout.dialect),
        has_fast_rows_(layout.source == 0 && layout.target == 1 && !writer.needs_weights() &&
                       !layout.bipartite && (layout.any_width || layout.filled_width == 2)) {}

  void parse() {
    const char* at = chunk.text.data();
    const char* end = at + chunk.text.size();
    while (chunk.start.line < layout_.first_line && at != end &&
           chunk.place_of(at).line < layout_.first_line) {
      splitter_.split(at, end);
    }
    while (at != end) {
      if (has_fast_rows_) at = parse_fast_rows(at);
      if (at != end) parse_row(at, end);
    }
  }

  Chunk chunk;
  EdgeWriter writer;
  TableTotals totals;
  Remarks remarks;

 private:
  /// Stops at the first row of another kind, or at the NUL after the text.
  const char* parse_fast_rows(const char* at) {
    const char delimiter = layout_.dialect.delimiter;
    const char twin = delimiter == ' ' ? '\t' : delimiter;
    const auto [most_source, most_target] = layout_.bounds.value_or(std::pair(~u64{0}, ~u64{0}));
    const u64 least = layout_.bounds ? 1 : 0;
    TableTotals seen = totals;
    while (true) {
      u64 source = 0;
      u64 target = 0;
      const char* next = read_integer(at, source);
      if (next == nullptr || (*next != delimiter && *next != twin)) break;
      next = read_integer(next + 1, target);
      if (next == nullptr) break;
      if (*next != '\n' && (*next != '\r' || *++next != '\n')) break;
      if (source > most_source || target > most_target || std::min(source, target) < least) break;
      count_numbers(seen, source, target);
      writer.edge(source, target);
      at = next + 1;
    }
    totals = seen;
    return at;
  }

  static void count_numbers(TableTotals& seen, u64 source, u64 target) {
    ++seen.rows;
    seen.least = std::min({seen.least, source, target});
    seen.largest_source = std::max(seen.largest_source, source);
    seen.largest_target = std::max(seen.largest_target, target);
  }

  void parse_row(const char*& at, const char* end) {
    row_ = at;
    const RowSplitter::Kind kind = splitter_.split(at, end);
    if (kind == RowSplitter::Kind::comment) note_comment();
    if (kind >= RowSplitter::Kind::unclosed) place().fail("{}", RowSplitter::problem(kind));
    if (kind != RowSplitter::Kind::row) return;
    const auto& fields = splitter_.fields();
    const auto& header = layout_.header;
    if (!header.empty() && splitter_.filled() == header.size() &&
        std::equal(header.begin(), header.end(), fields.begin())) {
      remarks.header_repeats = true;
      return;
    }
    const std::string_view source = name_in(layout_.source);
    const std::string_view target = name_in(layout_.target);
    if (!layout_.any_width) check_width();
    if (target.front() == '#' || target.front() == '%') remarks.names_start_with_mark = true;
    const double weight = writer.needs_weights() ? read_weight() : 1;
    if (layout_.bounds || layout_.bipartite) {
      add_numbered(source, target, weight);
    } else if (const auto a = plain_integer(source), b = a ? plain_integer(target) : a; b) {
      count_numbers(totals, *a, *b);
      writer.edge(*a, *b, weight);
    } else {
      ++totals.rows;
      totals.all_numbers = false;
      writer.edge(source, target, weight);
    }
  }

  [[nodiscard]] Place place() const { return chunk.place_of(row_); }

  [[nodiscard]] std::string_view field(size_t column) const {
    return column < splitter_.fields().size() ? splitter_.fields()[column] : std::string_view();
  }

  [[nodiscard]] std::string_view name_in(size_t column) const {
    const std::string_view name = field(column);
    if (name.empty()) {
      place().fail(
          "column {} is empty, and an edge needs two vertices; complete the row, or say how the "
          "file is laid out with --delimiter (now {}), --columns or --format adjlist",
          column + 1, delimiter_name(layout_.dialect.delimiter));
    }
    if (const auto problem = name_problem(name)) place().fail("{}", *problem);
    return name;
  }

  void check_width() const {
    const size_t filled = splitter_.filled();
    if (filled == layout_.filled_width || splitter_.fields().size() == layout_.width) return;
    if (layout_.header.empty() ? is_attribute(field(2)) : filled < layout_.filled_width) return;
    place().fail(
        "the row has {} columns and the first has {}; for adjacency lists use --format adjlist, "
        "for names that hold the delimiter use quotes or --delimiter, for a title use --header, "
        "and to read pairs regardless use --columns 1,2",
        filled, layout_.filled_width);
  }

  [[nodiscard]] double read_weight() const {
    std::string_view text = field(layout_.weight);
    if (text.starts_with('{')) {  // NetworkX: {'weight': 4, 'colour': 'red'}
      const std::string_view row(row_, std::find_if(row_, chunk.text.end(), is_line_end));
      constexpr std::string_view kKey = "'weight':";
      const size_t key = row.find(kKey);
      if (key == std::string_view::npos) return 1;  // What NetworkX takes it to be.
      text = row.substr(key + kKey.size());
      text = trim(text.substr(0, text.find_first_of(",}")));
    }
    const auto weight = writer.weight(text, layout_.dialect.delimiter);
    if (!weight) writer.reject_weight(text, place());
    return *weight;
  }

  void add_numbered(std::string_view source, std::string_view target, double weight) {
    const auto [most_source, most_target] = layout_.bounds.value_or(std::pair(~u64{0}, ~u64{0}));
    const auto number = [&](std::string_view text, u64 most) {
      const auto value = parse_unsigned(text);
      if (!value || *value > most || (*value == 0 && layout_.bounds)) {
        place().fail("{} is not a vertex number from 1 to {}", excerpt(text), most);
      }
      return *value;
    };
    const u64 a = number(source, most_source);
    const u64 b = number(target, most_target);
    count_numbers(totals, a, b);
    if (layout_.bipartite) {
      writer.edge<std::string_view>(fmt::format("{}{}", kLeftPrefix, a),
                                    fmt::format("{}{}", kRightPrefix, b), weight);
    } else {
      writer.edge(a, b, weight);
    }
  }

  void note_comment() {
    const bool is_leading =
        totals.rows == 0 && chunk.start.line <= std::max<u64>(2, layout_.first_line);
    const std::string_view text = field(0);
    const bool is_cell = is_missing_name(text.substr(0, text.find(layout_.dialect.delimiter)));
    u64& first = is_leading && !is_cell ? remarks.leading_comment : remarks.edge_like_comment;
    if (first != ~u64{0} || text.size() < 2 || is_blank(text[1])) return;
    RowSplitter as_row({layout_.dialect.delimiter, false});
    const char* at = text.data();
    if (as_row.split(at, text.end()) == RowSplitter::Kind::row &&
        as_row.filled() == layout_.filled_width) {
      first = place().line;
    }
  }

  const TableLayout& layout_;
  RowSplitter splitter_;
  bool has_fast_rows_;
  const char* row_ = nullptr;
};

void report(const Remarks& remarks, const Reading& reading) {
  Monitor& monitor = reading.resources.monitor;
  const std::string& file = reading.source.name();
  u64 line = remarks.edge_like_comment;
  if (remarks.names_start_with_mark) line = std::min(line, remarks.leading_comment);
  if (line != ~u64{0}) {
    monitor.notice(fmt::format(
        "{0}:{1}: line {1} was skipped as a comment, though {2}; --no-comments reads such lines",
        file, line, remarks.names_start_with_mark ? "names hold # or %" : "it looks like an edge"));
  }
  if (remarks.header_repeats)
    monitor.notice(fmt::format("{}: skipped repeats of the header", file));
}

}  // namespace

TableTotals read_table(Reading& reading, const TableLayout& layout) {
  std::deque<PerWorker<ChunkParser>> parsers;
  for (unsigned worker = 0; worker < reading.resources.threads(); ++worker) {
    parsers.emplace_back(reading, layout, worker);
  }
  Chunker chunker(reading.source, layout.dialect);
  parallel_stream(
      reading.resources.threads(),
      [&](unsigned worker) { return chunker.next(parsers[worker].chunk); },
      [&](u64, unsigned worker) { parsers[worker].parse(); });

  TableTotals totals;
  Remarks remarks;
  for (ChunkParser& parser : parsers) {
    parser.writer.flush();
    reading.dropped += parser.writer.dropped();
    totals.rows += parser.totals.rows;
    totals.all_numbers &= parser.totals.all_numbers;
    totals.least = std::min(totals.least, parser.totals.least);
    totals.largest_source = std::max(totals.largest_source, parser.totals.largest_source);
    totals.largest_target = std::max(totals.largest_target, parser.totals.largest_target);
    remarks.edge_like_comment =
        std::min(remarks.edge_like_comment, parser.remarks.edge_like_comment);
    remarks.leading_comment = std::min(remarks.leading_comment, parser.remarks.leading_comment);
    remarks.names_start_with_mark |= parser.remarks.names_start_with_mark;
    remarks.header_repeats |= parser.remarks.header_repeats;
  }
  report(remarks, reading);
  return totals;
}

}  // namespace lexcore
