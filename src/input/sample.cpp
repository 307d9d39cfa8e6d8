#include "input/sample.hpp"

#include <algorithm>
#include <array>

#include "base/kernels.hpp"
#include "base/text.hpp"

namespace lexcore {
namespace {

constexpr u64 kHeadBytes = 64 * kKiB;
constexpr u64 kSampleRows = 1000;
constexpr u64 kSampleFields = 16000;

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
    } else if (!is_whole && preamble == seen.size() && wanted < kMaxLineBytes + kHeadBytes) {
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
  for (u64 line = first_line;
       at != end && sample.rows.size() < kSampleRows && fields < kSampleFields;) {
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

bool is_numeric(std::string_view text) {
  std::string number(text);
  std::replace(number.begin(), number.end(), ',', '.');
  return parse_real(number).has_value();
}

char detect_delimiter(const Head& head, bool comments, const std::string& file) {
  const Candidate blanks{' ', head.split({' ', comments})};
  std::optional<Candidate> best;
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    if (head.text.find(delimiter) == std::string::npos) continue;
    Candidate reading{delimiter, head.split({delimiter, comments})};
    if (reading.covered() == 0 || reading.covered() * 2 < reading.sample.rows.size()) continue;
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
  if (is_only_in_attributes(blanks, best->delimiter)) return ' ';
  if (blanks_fit && blanks.names_hold(best->delimiter)) {
    Place{file, rows.front().line}.fail(
        "the columns could be separated by spaces or by '{0}'; say which with --delimiter space "
        "or --delimiter '{0}'",
        best->delimiter);
  }
  return best->delimiter;
}

std::optional<char> take_separator_line(Source& source, Monitor& monitor) {
  std::string_view line = source.peek(64);
  const size_t length = line.find_first_of("\r\n");
  if (length == std::string_view::npos) return std::nullopt;
  line = line.substr(0, length);
  if (line.starts_with('"')) line.remove_prefix(1);
  if (line.size() < 5 || lowercase(line.substr(0, 4)) != "sep=") return std::nullopt;
  const char delimiter = line[4];
  if (std::isalnum(static_cast<u8>(delimiter)) != 0 || delimiter == '"') return std::nullopt;
  monitor.notice(fmt::format("{}:{}: skipped {}, which names the delimiter", source.name(),
                             source.place().line, excerpt(line)));
  source.skip(length);
  return delimiter;
}

}  // namespace lexcore
