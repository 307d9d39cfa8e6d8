#include "input/sample.hpp"

#include <algorithm>
#include <set>

#include "base/kernels.hpp"
#include "base/text.hpp"

namespace lexcore {
namespace {

constexpr u64 kHeadBytes = 64 * kKiB;
constexpr u64 kSampleRows = 1000;
constexpr u64 kSampleFields = 16000;
/// Enough to tell a wide matrix by: a header and some rows.
constexpr u64 kFewestSampleRows = 4;
constexpr char kHiveDelimiter = '\x01';

/// The length of the leading comments and blank lines.
u64 preamble_length(std::string_view text, bool comments) {
  RowSplitter splitter({' ', comments});
  for (const char* at = text.data(); at != text.end();) {
    const char* row = at;
    const RowSplitter::Kind kind = splitter.split(at, text.end());
    if (kind != RowSplitter::Kind::comment && kind != RowSplitter::Kind::blank) {
      return row - text.data();
    }
  }
  return text.size();
}

bool has_few_lines(std::string_view text) {
  return kernels().count_lines(text.data(), text.size()) < kFewestSampleRows;
}

/// One way to split the head.
struct Candidate {
  char delimiter;
  Sample sample;

  /// The rows that split, which leaves out titles.
  [[nodiscard]] u64 covered() const {
    return std::count_if(sample.rows.begin(), sample.rows.end(),
                         [](const SampleRow& row) { return row.width >= 2; });
  }

  /// Whether the test holds for the later half of the rows, where no title or header is.
  template <class Test>
  [[nodiscard]] bool body_has(const Test& test) const {
    const auto& rows = sample.rows;
    return !rows.empty() && std::all_of(rows.begin() + std::ssize(rows) / 2, rows.end(), test);
  }

  /// Whether both names hold `other` inside, equally often: as in "sp|P1|A sp|P2|B".
  [[nodiscard]] bool names_hold(char other) const {
    return body_has([&](const SampleRow& row) {
      const auto count = [&](size_t i) {
        return std::count(row.at(i).begin(), row.at(i).end(), other);
      };
      return count(0) > 0 && count(0) == count(1) && !row.at(0).ends_with(other) &&
             !row.at(1).starts_with(other);
    });
  }

  [[nodiscard]] size_t first_field_length() const { return sample.rows.back().at(0).size(); }
};

/// Whether the other delimiter appears only after the names, as in "1 2 {'a': 1, 'b': 2}".
bool is_only_in_attributes(const Candidate& blanks, char other) {
  return blanks.body_has([&](const SampleRow& row) {
    const auto is_free = [&](size_t i) { return row.at(i).find(other) == std::string_view::npos; };
    if (row.fields.size() < 2 || !is_free(0) || !is_free(1) || row.at(2).starts_with(other))
      return false;
    if (row.at(2).starts_with('{')) return true;
    if (other != '\t' && is_numeric(row.at(2))) return true;
    return parse_unsigned(row.at(0)) && parse_unsigned(row.at(1));
  });
}

bool is_better(const Candidate& a, const Candidate& b) {
  if (a.covered() != b.covered()) return a.covered() > b.covered();
  if (b.delimiter == '\t') return false;
  if (a.names_hold(b.delimiter) != b.names_hold(a.delimiter)) return a.names_hold(b.delimiter);
  return a.first_field_length() < b.first_field_length();
}

}  // namespace

Head::Head(Source& source, bool comments) {
  for (u64 wanted = kHeadBytes;;) {
    std::string_view seen = source.peek(wanted);
    is_whole = seen.size() < wanted;
    if (!is_whole) seen = seen.substr(0, seen.substr(0, wanted - 1).find_last_of("\r\n") + 1);
    const u64 preamble = preamble_length(seen, comments);
    if (!is_whole && preamble > kHeadBytes / 2) {
      source.skip(preamble - (seen[preamble - 1] == '\r' ? 1 : 0));
    } else if (!is_whole && has_few_lines(seen.substr(preamble)) &&
               wanted < kMaxLineBytes + kHeadBytes) {
      wanted = kMaxLineBytes + kHeadBytes;
    } else {
      text = seen;
      first_line = source.place().line;
      return;
    }
  }
}

Sample Head::split(const Dialect& dialect) const {
  Sample sample;
  RowSplitter splitter(dialect);
  const char* at = text.data();
  const char* end = at + text.size();
  u64 fields = 0;
  u64 comments = 0;
  for (u64 line = first_line; at != end && sample.rows.size() < kSampleRows &&
                              (fields < kSampleFields || sample.rows.size() < kFewestSampleRows);) {
    const char* start = at;
    const RowSplitter::Kind kind = splitter.split(at, end);
    if (kind == RowSplitter::Kind::row) {
      const auto first = splitter.fields().begin();
      sample.rows.push_back({{first, first + static_cast<ptrdiff_t>(splitter.filled())},
                             splitter.fields().size(),
                             line,
                             comments});
      fields += splitter.fields().size();
    } else if (kind == RowSplitter::Kind::comment) {
      ++comments;
      if (sample.rows.empty()) sample.last_comment = splitter.fields()[0].substr(1);
    } else if (kind == RowSplitter::Kind::blank) {
      if (!sample.rows.empty()) sample.rows.back().gap_follows = true;
    } else {
      sample.rows.push_back(
          {{std::string(start, std::find_if(start, end, is_line_end))}, 1, line, comments});
    }
    line += kernels().count_lines(start, at - start);
  }
  sample.is_whole = is_whole && at == end;
  return sample;
}

std::optional<double> numeric_value(std::string_view text) {
  if (text.find(',') == std::string_view::npos) return parse_real(text);
  std::string number(text);
  std::replace(number.begin(), number.end(), ',', '.');
  return parse_real(number);
}

bool is_numeric(std::string_view text) { return numeric_value(text).has_value(); }

bool has_distinct_values(SampleRows rows, size_t column) {
  std::set<std::string_view> seen;
  return std::all_of(rows.begin(), rows.end(),
                     [&](const SampleRow& row) { return seen.insert(row.at(column)).second; });
}

bool is_zero(std::string_view text) {
  if (text.empty() || (text.front() >= '1' && text.front() <= '9')) return false;
  return numeric_value(text) == 0.0;
}

std::string shown_row(const SampleRow& row, char delimiter) {
  const char between = delimiter < ' ' ? ' ' : delimiter;
  std::string text;
  for (const std::string& field : row.fields) text += field + between;
  return excerpt(std::string_view(text).substr(0, text.size() - 1));
}

char detect_delimiter(const Head& head, bool comments, const std::string& file) {
  const Candidate blanks{' ', head.split({' ', comments})};
  std::optional<Candidate> best;
  for (const char delimiter : {'\t', ';', ',', '|', kHiveDelimiter}) {
    if (head.text.find(delimiter) == std::string::npos) continue;
    Candidate reading{delimiter, head.split({delimiter, comments})};
    if (reading.covered() == 0 || reading.covered() * 2 < reading.sample.rows.size()) continue;
    if (delimiter == kHiveDelimiter) return delimiter;  // No name may hold it.
    if (!best || is_better(reading, *best)) best = std::move(reading);
  }
  if (!best) return ' ';

  const auto& rows = best->sample.rows;
  const auto splits = [](const SampleRow& row) { return row.width >= 2; };
  const bool has_holes =
      !std::all_of(std::find_if(rows.begin(), rows.end(), splits), rows.end(), splits);
  const auto& words = blanks.sample.rows;
  const bool blanks_fit = std::all_of(words.begin(), words.end(), [&](const SampleRow& row) {
    return splits(row) && row.width == words.front().width;
  });
  // A first row that only blanks split is an edge, if blanks split the others alike.
  if (blanks_fit && (has_holes || !splits(rows.front()))) return ' ';
  if (best->delimiter == '\t') {
    const bool ids_share_a_field = best->body_has([](const SampleRow& row) {
      return row.at(0).find(' ') != std::string_view::npos &&
             row.at(1).find(' ') == std::string_view::npos;
    });
    return ids_share_a_field && is_only_in_attributes(blanks, '\t') ? ' ' : '\t';
  }
  const bool has_own_header =
      splits(rows.front()) && !has_holes && !words.empty() && !splits(words.front());
  if (!has_own_header && is_only_in_attributes(blanks, best->delimiter)) return ' ';
  if (blanks_fit && blanks.names_hold(best->delimiter)) {
    Place{file, rows.front().line}.fail(
        "the columns could be separated by spaces or by '{}'; say which with {} or {}",
        best->delimiter, option("delimiter", "space"),
        option("delimiter", fmt::format("'{}'", best->delimiter)));
  }
  return best->delimiter;
}

std::optional<char> take_separator_line(Source& source, Progress& monitor) {
  std::string_view line = source.peek(64);
  const size_t length = line.find_first_of("\r\n");
  if (length == std::string_view::npos) return std::nullopt;
  line = line.substr(0, length);
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || lowercase(line.substr(0, 4)) != "sep=") return std::nullopt;
  const char delimiter = line[4];
  if (std::isalnum(static_cast<u8>(delimiter)) != 0 || delimiter == '"') return std::nullopt;
  if (static_cast<signed char>(delimiter) <= 0) {
    source.place().fail("the delimiter that this line names is not ASCII; replace it with a comma");
  }
  monitor.inform(NoticeKind::header, source.place(), "skipped {}, which names the delimiter",
                 excerpt(line));
  source.skip(length);
  return delimiter;
}

Head take_table_head(Source& source, InputOptions& options, Progress& monitor) {
  const std::optional<char> named = take_separator_line(source, monitor);
  Head head(source, options.comments);
  if (!options.delimiter) options.delimiter = named;
  if (!options.delimiter)
    options.delimiter = detect_delimiter(head, options.comments, source.name());
  return head;
}

}  // namespace lexcore
