#include "input/table/lookalikes.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "input/table/matrix_shape.hpp"

namespace lexcore {
namespace {

/// Lists of differing lengths fail later, row by row. This finds those that a spreadsheet padded
/// to one width, and those of a regular graph.
bool is_adjacency_list(SampleRows rows) {
  std::set<std::string_view> heads;
  std::set<std::pair<std::string_view, std::string_view>> arcs;
  std::set<size_t> lengths;
  for (const SampleRow& row : rows) {
    if (!heads.insert(row.at(0)).second) return false;
    lengths.insert(row.fields.size());
    for (size_t i = 1; i < row.fields.size(); ++i) {
      const bool same_kind =
          parse_unsigned(row.at(i)).has_value() == parse_unsigned(row.at(0)).has_value();
      if (!same_kind || row.at(i).empty() || row.at(i) == row.at(0)) return false;
      if (row.at(i).starts_with('{') || is_numeric(row.at(i)) != is_numeric(row.at(0)))
        return false;
      if (!arcs.emplace(row.at(0), row.at(i)).second) return false;
    }
  }
  if (*lengths.rbegin() < 3) return false;
  if (lengths.size() > 1) return *lengths.rbegin() > 3 && *lengths.begin() > 1;
  u64 mirrored = 0;
  for (const auto& [from, to] : arcs) {
    if (!heads.contains(to)) continue;
    if (!arcs.contains({to, from})) return false;
    ++mirrored;
  }
  return mirrored > rows.size();
}

/// As in Cytoscape's SIF: "a pp b".
bool has_relation_in_middle(SampleRows rows) {
  std::set<std::string_view> middles;
  std::set<std::string_view> firsts;
  std::set<std::string_view> lasts;
  for (const SampleRow& row : rows) {
    if (row.fields.size() != 3 || is_numeric(row.at(1))) return false;
    if (is_numeric(row.at(2)) && !is_numeric(row.at(0))) return false;
    firsts.insert(row.at(0));
    middles.insert(row.at(1));
    lasts.insert(row.at(2));
  }
  const auto is_first = [&](std::string_view name) { return firsts.contains(name); };
  return std::none_of(middles.begin(), middles.end(), is_first) && middles.size() < lasts.size() &&
         (middles.size() == 1 || std::any_of(lasts.begin(), lasts.end(), is_first));
}

/// Two long rows of vertex numbers.
bool is_transposed(SampleRows rows, bool is_whole) {
  constexpr size_t kWiderThanAnyEdge = 1000;
  constexpr size_t kWiderThanMostEdges = 8;
  const auto& top = rows.front().fields;
  if (top.size() < 4 || !std::all_of(top.begin(), top.end(), is_numeric)) return false;
  if (rows.size() <= 2 && top.size() >= kWiderThanAnyEdge) return true;
  if (!is_whole || rows.size() != 2 || rows[1].fields.size() != top.size()) return false;
  const std::set<std::string_view> sources(top.begin(), top.end());
  const auto& targets = rows[1].fields;
  size_t shared = 0;
  for (size_t i = 0; i < top.size(); ++i) {
    if (!is_numeric(targets[i])) return false;
    if (targets[i] != top[i] && sources.contains(targets[i])) ++shared;
  }
  return top.size() >= kWiderThanMostEdges || 2 * shared >= top.size();
}

}  // namespace

void refuse_possible_matrix(SampleRows rows, bool is_whole, const std::string& file) {
  if (MatrixShape(rows, is_whole, std::nullopt).verdict == MatrixShape::Verdict::no) return;
  Place{file, rows.front().line}.fail(
      "this may be a matrix; if so, remove any title and give {}, and if each row is an edge, name "
      "its ends with {}",
      option("format", "matrix"), option("columns", "A,B"));
}

void refuse_lookalikes(SampleRows rows, bool is_whole, const std::string& file) {
  const Place place{file, rows.front().line};
  if (is_transposed(rows, is_whole)) {
    place.fail(
        "this looks like an edge list on its side; if one row holds the sources and the next the "
        "targets, give {}, and otherwise say what it is with {} or {}",
        option("format", "transposed"), option("format"), option("columns"));
  }
  if (is_adjacency_list(rows)) {
    place.fail(
        "these look like adjacency lists; if so, give {}, and if each row is one edge, name its "
        "ends with {}",
        option("format", "adjlist"), option("columns", "A,B"));
  }
}

void refuse_possible_relation(SampleRows rows, char delimiter, const std::string& file) {
  if (!has_relation_in_middle(rows)) return;
  Place{file, rows.front().line}.fail(
      "the second column of {} looks like a relation, as in SIF; if so, give {}, and otherwise "
      "name the columns of the ends",
      shown_row(rows.front(), delimiter), option("columns", "1,3"));
}

bool has_unbalanced_brackets(std::string_view name) {
  const auto differ = [&](char open, char close) {
    return std::count(name.begin(), name.end(), open) !=
           std::count(name.begin(), name.end(), close);
  };
  return differ('(', ')') || differ('[', ']') || differ('{', '}');
}

bool has_split_names(const std::vector<std::string_view>& words) {
  if (words.size() < 4 || !words.back().ends_with('}') || is_numeric(words[2])) return false;
  const auto opens = [](std::string_view word) { return word.starts_with('{'); };
  return !opens(words[2]) && std::any_of(words.begin() + 3, words.end(), opens);
}

void refuse_split_names(const Place& place) {
  place.fail(
      "names hold spaces here, so there is no telling where the first ends; write the file with "
      "tabs (in NetworkX: write_edgelist with delimiter='\\t')");
}

std::string advice_on_widths(SampleRows rows, bool is_whole) {
  std::set<std::string_view> heads;
  for (const SampleRow& row : rows) heads.insert(row.at(0));
  const bool is_list_each = heads.size() == rows.size();
  bool are_numbers = true;
  bool are_heads = true;
  size_t longest = 0;
  for (const SampleRow& row : rows) {
    longest = std::max(longest, row.fields.size());
    for (const std::string& cell : row.fields) {
      are_numbers = are_numbers && parse_unsigned(cell.substr(0, cell.find(':')));
      are_heads = are_heads && (heads.contains(cell) || heads.contains(cell + ":"));
    }
  }
  if (is_list_each && longest > 2 && (are_numbers || (are_heads && is_whole))) {
    return fmt::format("if each row is a vertex and its neighbours, give {}",
                       option("format", "adjlist"));
  }
  if (are_numbers && longest > 2) {
    return fmt::format("if each row starts with the ends of one edge, give {}",
                       option("columns", "1,2"));
  }
  return fmt::format(
      "complete the row, quote names that hold the delimiter, or say how the file is laid out with "
      "{}, {} or {}",
      option("delimiter"), option("header"), option("format"));
}

}  // namespace lexcore
