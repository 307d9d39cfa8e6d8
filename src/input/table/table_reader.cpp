// A row of two plain integers and any positive weight, or of two plain ASCII names, is read eight
// bytes at a time. Any other row, and any doubt, goes to the general splitter, so the fast paths
// never decide what a row means.
#include "input/table/table_reader.hpp"

#include "base/kernels.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "input/table/fast_fields.hpp"
#include "input/table/lookalikes.hpp"

namespace lexcore {
namespace {

/// Whether the splitter would leave the field as it is, and nothing about it deserves a remark.
bool is_plain_name(std::string_view field) {
  // Blanks, quotes and the marks of comments all come before this in ASCII.
  constexpr char kLeastPlainStart = '&';
  return !field.empty() && field.size() <= kMaxNameBytes && field.front() >= kLeastPlainStart &&
         field.back() != ' ';
}

/// What a worker saw that deserves a notice.
struct Remarks {
  static constexpr u64 kNever = ~u64{0};

  void add(const Remarks& other) {
    edge_like_comment = std::min(edge_like_comment, other.edge_like_comment);
    leading_comment = std::min(leading_comment, other.leading_comment);
    trimmed_name = std::min(trimmed_name, other.trimmed_name);
    first_zero = std::min(first_zero, other.first_zero);
    first_skipped = std::min(first_skipped, other.first_skipped);
    zeros += other.zeros;
    skipped += other.skipped;
    comments += other.comments;
    edge_like_comments += other.edge_like_comments;
    names_start_with_mark |= other.names_start_with_mark;
    header_repeats |= other.header_repeats;
  }

  // The first line of each kind.
  u64 edge_like_comment = kNever;  ///< A comment among the data that could be an edge.
  u64 leading_comment = kNever;    ///< The same above the data.
  u64 trimmed_name = kNever;
  u64 first_zero = kNever;
  u64 first_skipped = kNever;

  u64 zeros = 0;    ///< Rows of weight 0.
  u64 skipped = 0;  ///< Bad rows.
  u64 comments = 0;
  u64 edge_like_comments = 0;
  bool names_start_with_mark = false;
  bool header_repeats = false;
};

class ChunkParser {
 public:
  ChunkParser(const Reading& reading, const TableLayout& layout, unsigned worker)
      : writer(reading.sink, reading.options, worker),
        layout_(layout),
        splitter_(layout.dialect),
        comment_splitter_({layout.dialect.delimiter, false}),
        has_fast_rows_(layout.source == 0 && layout.target == 1 && !writer.needs_weights() &&
                       !layout.bipartite && (layout.any_width || layout.filled_width == 2)),
        has_prefixes_(!layout.source_prefix.empty()),
        skips_bad_rows_(layout.may_have_bad_rows && reading.options.skip_bad_rows),
        source_name_(layout.source_prefix),
        target_name_(layout.target_prefix) {}

  void parse(const Chunk& chunk) {
    chunk_ = &chunk;
    const char* at = chunk.text.data();
    const char* end = at + chunk.text.size();
    while (chunk.start.line < layout_.first_line && at != end &&
           chunk.place_of(at).line < layout_.first_line) {
      if (splitter_.split(at, end) == RowSplitter::Kind::comment) ++remarks.comments;
    }
    const bool has_fast_weights = writer.needs_weights() && layout_.source == 0 &&
                                  layout_.target == 1 && layout_.weight == 2 &&
                                  !layout_.bipartite && !has_prefixes_ &&
                                  (layout_.any_width || layout_.filled_width == 3);
    while (at != end) {
      if (has_fast_rows_ && !has_prefixes_) at = parse_fast_rows<false>(at);
      if (has_fast_weights) at = parse_fast_rows<true>(at);
      if (has_fast_rows_ && !layout_.bounds) at = parse_fast_names(at);
      if (at != end) parse_row(at, end);
    }
  }

  EdgeWriter writer;
  TableTotals totals;
  Remarks remarks;

 private:
  /// Stops at the first row of another kind, or at the NUL after the text. Without `flatten`, GCC
  /// calls a function to append each end.
  template <bool kHasWeights>
  [[gnu::flatten, gnu::noinline]] const char* parse_fast_rows(const char* at) {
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
      double weight = 1;
      if constexpr (kHasWeights) {
        if (*next != delimiter && *next != twin) break;
        next = read_positive(next + 1, delimiter, weight);
        if (next == nullptr) break;
      }
      if (*next != '\n' && (*next != '\r' || *++next != '\n')) break;
      if (source > most_source || target > most_target || std::min(source, target) < least) break;
      seen.count(source, target);
      writer.edge(source, target, weight);
      at = next + 1;
    }
    totals = seen;
    return at;
  }

  /// The same for rows that hold text.
  const char* parse_fast_names(const char* at) {
    const char delimiter = layout_.dialect.delimiter;
    const char twin = delimiter == ' ' ? '\t' : delimiter;
    const std::string_view title =
        layout_.header.empty() ? "" : std::string_view(layout_.header[0]);
    while (true) {
      const std::string_view source = read_ascii(at, delimiter);
      if (!is_plain_name(source) || (*source.end() != delimiter && *source.end() != twin)) break;
      const std::string_view target = read_ascii(source.end() + 1, delimiter);
      const char* next = target.end();
      if (!is_plain_name(target) || (*next != '\n' && (*next != '\r' || *++next != '\n'))) break;
      if (source == title) break;
      if (has_prefixes_) {
        row_ = at;
        add_prefixed(source, target, 1);
      } else {
        if (plain_integer(source) && plain_integer(target)) break;
        ++totals.rows;
        totals.all_numbers = false;
        writer.edge(PaddedName{source}, PaddedName{target});
      }
      at = next + 1;
    }
    return at;
  }

  void parse_row(const char*& at, const char* end) {
    row_ = at;
    const RowSplitter::Kind kind = splitter_.split(at, end);
    if (kind == RowSplitter::Kind::comment) note_comment();
    if (kind >= RowSplitter::Kind::unclosed) reject_quotes(kind, at);
    if (kind != RowSplitter::Kind::row) return;
    const auto& fields = splitter_.fields();
    const auto& header = layout_.header;
    if (!header.empty() && splitter_.filled() == header.size() &&
        std::equal(header.begin(), header.end(), fields.begin())) {
      remarks.header_repeats = true;
      return;
    }
    const auto [source, target] = layout_.ends_in(name_in(layout_.source), name_in(layout_.target));
    if (source.empty() || target.empty()) return reject_row([&] { return why_ends_are_missing(); });
    if (layout_.may_split_names && has_split_names(fields)) refuse_split_names(place());
    if (!has_right_width()) return reject_row([&] { return why_width_is_wrong(); });
    const std::optional<double> weight = writer.needs_weights() ? read_weight() : 1;
    if (!weight) return;
    if (is_negative(field(layout_.weight))) ++totals.negative_weights;
    if (layout_.is_weight_known && is_zero(field(layout_.weight))) note_zero();
    if (target.front() == '#' || target.front() == '%') remarks.names_start_with_mark = true;
    add_edge(source, target, *weight);
  }

  void add_edge(std::string_view source, std::string_view target, double weight) {
    if (layout_.bounds || layout_.bipartite) {
      add_numbered(source, target, weight);
    } else if (has_prefixes_) {
      add_prefixed(source, target, weight);
    } else if (const auto a = plain_integer(source), b = a ? plain_integer(target) : a; b) {
      totals.count(*a, *b);
      writer.edge(*a, *b, weight);
    } else {
      ++totals.rows;
      totals.all_numbers = false;
      writer.edge(source, target, weight);
    }
  }

  [[nodiscard]] Place place() const { return chunk_->place_of(row_); }

  [[nodiscard]] std::string_view field(size_t column) const {
    return column < splitter_.fields().size() ? splitter_.fields()[column] : std::string_view();
  }

  std::string_view name_in(size_t column) {
    const std::string_view name = field(column);
    if (name.empty()) return name;
    if (const auto problem = name_problem(name)) place().fail("{}", *problem);
    // A byte follows every field: in the chunk, or as the end of a string.
    const char next = name.data()[name.size()];  // NOLINT(readability-simplify-subscript-expr)
    const bool is_trimmed = next == '\xc2' || (next == ' ' && layout_.dialect.delimiter != ' ');
    if (is_trimmed && remarks.trimmed_name == Remarks::kNever) remarks.trimmed_name = place().line;
    return name;
  }

  void note_zero() {
    if (remarks.zeros == 0) remarks.first_zero = place().line;
    ++remarks.zeros;
  }

  /// Skips the row if the options say so, and otherwise fails with `cause()`.
  template <class Cause>
  void reject_row(const Cause& cause) {
    if (!layout_.may_have_bad_rows) place().fail("{}", cause());
    if (!skips_bad_rows_) place().fail("{}; {} skips such rows", cause(), option("skip-bad-rows"));
    if (remarks.skipped == 0) remarks.first_skipped = place().line;
    ++remarks.skipped;
  }

  /// A stray quote may have swallowed sound rows, so only a fault within one line can be skipped.
  void reject_quotes(RowSplitter::Kind kind, const char* row_end) {
    if (kind == RowSplitter::Kind::unclosed || kernels().count_lines(row_, row_end - row_) > 1)
      place().fail("{}", RowSplitter::problem(kind));
    reject_row([&] { return RowSplitter::problem(kind); });
  }

  [[nodiscard]] std::string why_ends_are_missing() const {
    const size_t column = field(layout_.source).empty() ? layout_.source : layout_.target;
    if (!field(column).empty()) {
      return fmt::format("cannot tell the ends in {}; export the network as SIF or GraphML",
                         excerpt(field(column)));
    }
    return fmt::format(
        "column {} is empty, and an edge needs two vertices (the delimiter is {}); {}", column + 1,
        delimiter_name(layout_.dialect.delimiter), layout_.width_advice);
  }

  [[nodiscard]] bool has_right_width() const {
    if (layout_.any_width) return true;
    const size_t filled = splitter_.filled();
    if (filled == layout_.filled_width || splitter_.fields().size() == layout_.width) return true;
    return layout_.header.empty() ? is_attribute(field(2)) : filled < layout_.filled_width;
  }

  [[nodiscard]] std::string why_width_is_wrong() const {
    return fmt::format("the row has {} columns and the first has {}; {}", splitter_.filled(),
                       layout_.filled_width, layout_.width_advice);
  }

  /// Nothing if the row is skipped. A number that the options forbid makes no bad row.
  [[nodiscard]] std::optional<double> read_weight() {
    std::string_view text = field(layout_.weight);
    if (text.starts_with('{')) {  // NetworkX: {'weight': 4, 'colour': 'red'}
      const std::string_view row(row_, std::find_if(row_, chunk_->text.end(), is_line_end));
      text = weight_in_dictionary(row).value_or("1");  // What NetworkX takes it to be.
    }
    if (text.empty() && layout_.is_weight_optional) return 1;
    if (const auto weight = writer.weight(text, layout_.dialect.delimiter)) return weight;
    if (is_numeric(text)) writer.reject_weight(text, place());
    if (layout_.may_have_bad_rows && layout_.weight >= layout_.filled_width) {
      place().fail("{}; or give {}, which weighs each edge by its number of rows",
                   writer.why_weight_is_bad(text), option("duplicates", "count"));
    }
    reject_row([&] { return writer.why_weight_is_bad(text); });
    return std::nullopt;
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
    totals.count(a, b);
    if (layout_.bipartite) {
      writer.edge_between_sides(a, b, weight);
    } else {
      writer.edge(a, b, weight);
    }
  }

  void add_prefixed(std::string_view source, std::string_view target, double weight) {
    source_name_.resize(layout_.source_prefix.size());
    source_name_ += source;
    target_name_.resize(layout_.target_prefix.size());
    target_name_ += target;
    if (std::max(source_name_.size(), target_name_.size()) > kMaxNameBytes)
      place().fail("with its prefix, a name is longer than the limit of {} bytes", kMaxNameBytes);
    ++totals.rows;
    totals.all_numbers = false;
    writer.edge<std::string_view>(source_name_, target_name_, weight);
  }

  void note_comment() {
    ++remarks.comments;
    const bool is_leading = totals.rows == 0 && chunk_->start.line <= 2 && layout_.header.empty();
    const std::string_view text = field(0);
    const bool is_cell = is_missing_name(text.substr(0, text.find(layout_.dialect.delimiter)));
    u64& first = is_leading && !is_cell ? remarks.leading_comment : remarks.edge_like_comment;
    if (text.size() < 2 || is_blank(text[1])) return;
    const char* at = text.data();
    if (comment_splitter_.split(at, text.end()) != RowSplitter::Kind::row ||
        comment_splitter_.filled() != layout_.filled_width)
      return;
    ++remarks.edge_like_comments;
    if (first == Remarks::kNever) first = place().line;
  }

  const TableLayout& layout_;
  RowSplitter splitter_;
  RowSplitter comment_splitter_;
  bool has_fast_rows_;
  bool has_prefixes_;
  bool skips_bad_rows_;
  std::string source_name_;  ///< The prefix, and then the last name.
  std::string target_name_;
  const Chunk* chunk_ = nullptr;
  const char* row_ = nullptr;
};

void report_comments(const Remarks& remarks, u64 rows, const Reading& reading) {
  // A licence or a description is a few dozen lines, and they do not split as rows do.
  constexpr u64 kManyEdgeLike = 10;
  constexpr u64 kManyComments = 200;
  constexpr u64 kRowsPerStrayComment = 10;
  const bool are_many =
      remarks.edge_like_comments >= kManyEdgeLike || remarks.comments >= kManyComments;
  if (are_many && remarks.comments * kRowsPerStrayComment >= rows) {
    reading.doubt(NoticeKind::misreading,
                  "{} of {} lines were skipped as comments; if names start with # or %, give {}",
                  remarks.comments, remarks.comments + rows, option("no-comments"));
    return;
  }
  u64 line = remarks.edge_like_comment;
  if (remarks.names_start_with_mark) line = std::min(line, remarks.leading_comment);
  if (line == Remarks::kNever) return;
  reading.resources.monitor.doubt(
      NoticeKind::reading, Place{reading.source.name(), line},
      "line {} was skipped as a comment, though {}; {} reads such lines", line,
      remarks.names_start_with_mark ? "names hold # or %" : "it looks like an edge",
      option("no-comments"));
}

void report_skipped(const Remarks& remarks, u64 rows, const Reading& reading) {
  reading.report.skipped_rows = remarks.skipped;
  const std::string skipped = fmt::format(
      "skipped {}, first on line {}", counted(remarks.skipped, "bad row"), remarks.first_skipped);
  if (remarks.skipped <= rows) {
    reading.inform(NoticeKind::reading, "{}", skipped);
  } else {
    reading.doubt(NoticeKind::misreading, "{}, and read only {}; leave out {} to see why", skipped,
                  rows, option("skip-bad-rows"));
  }
}

void report(const Remarks& remarks, u64 rows, const Reading& reading) {
  report_comments(remarks, rows, reading);
  if (remarks.header_repeats) reading.inform(NoticeKind::header, "skipped repeats of the header");
  if (remarks.trimmed_name != Remarks::kNever) {
    reading.inform(
        NoticeKind::names,
        "dropped blanks or no-break spaces from the end of names, first on line {}; quotes keep "
        "them",
        remarks.trimmed_name);
  }
  if (remarks.skipped > 0) report_skipped(remarks, rows, reading);
  if (remarks.zeros == 0 || reading.options.distances || reading.options.count_duplicates) return;
  const std::string zeros = fmt::format("rows with a weight of zero: {}, first on line {}",
                                        remarks.zeros, remarks.first_zero);
  if (reading.options.weighted || reading.options.nearest) {
    reading.inform(NoticeKind::weights, "{}; they are no edges", zeros);
  } else if (!reading.options.min_weight) {
    reading.doubt(NoticeKind::weights, "{}; they count as edges, unless {} or {} drops them", zeros,
                  option("weighted"), option("min-weight"));
  }
}

}  // namespace

TableTotals read_table(Reading& reading, const TableLayout& layout, UnendedLine* unended) {
  const u64 lines_passed = reading.source.place().line - 1;
  std::deque<PerWorker<ChunkParser>> parsers;
  for (unsigned worker = 0; worker < reading.resources.threads(); ++worker) {
    parsers.emplace_back(reading, layout, worker);
  }
  Chunker(reading.source, layout.dialect)
      .for_each(reading.resources.threads(), [&](const Chunk& chunk, unsigned worker) {
        if (chunk.lacked_line_end && unended != nullptr) {
          const std::string_view text = chunk.text.substr(0, chunk.text.size() - 1);
          const std::string_view last = text.substr(text.find_last_of("\r\n") + 1);
          *unended = {std::string(last), chunk.place_of(last.data()).line};
        }
        parsers[worker].parse(chunk);
      });

  TableTotals totals;
  Remarks remarks;
  // Taking the head passes over leading comments where they are very many.
  if (!layout.bounds) remarks.comments = lines_passed;
  for (ChunkParser& parser : parsers) {
    parser.writer.flush();
    reading.dropped += parser.writer.dropped();
    totals.rows += parser.totals.rows;
    totals.all_numbers &= parser.totals.all_numbers;
    totals.least = std::min(totals.least, parser.totals.least);
    totals.largest_source = std::max(totals.largest_source, parser.totals.largest_source);
    totals.largest_target = std::max(totals.largest_target, parser.totals.largest_target);
    totals.negative_weights += parser.totals.negative_weights;
    remarks.add(parser.remarks);
  }
  report(remarks, totals.rows, reading);
  return totals;
}

}  // namespace lexcore
