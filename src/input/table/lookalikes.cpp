#include "input/table/lookalikes.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"

namespace lexcore {
namespace {

using Rows = std::span<const SampleRow>;

[[noreturn]] void refuse_matrix(const Place& place) {
  place.fail(
      "this looks like an adjacency matrix; write one row for each non-zero entry (in Python: "
      "scipy.io.mmwrite), or read it as pairs with --columns 1,2");
}

bool is_matrix(Rows rows, bool is_whole) {
  const size_t side = rows.front().fields.size();
  if (side < 3 || (is_whole ? rows.size() != side : rows.size() > side)) return false;
  bool is_binary = true;
  bool is_symmetric = true;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].fields.size() != side) return false;
    for (size_t j = 0; j < side; ++j) {
      const auto value = parse_real(rows[i].at(j));
      if (!value) return false;
      is_binary = is_binary && (*value == 0 || *value == 1);
      is_symmetric = is_symmetric && (j >= rows.size() || rows[i].at(j) == rows[j].at(i));
    }
  }
  return is_binary || is_symmetric;
}

/// Lists of differing lengths fail later, row by row. This finds those that a spreadsheet padded
/// to one width, and those of a regular graph.
bool is_adjacency_list(Rows rows) {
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
bool has_relation_in_middle(Rows rows) {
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

}  // namespace

void refuse_labelled_matrix(Rows rows, const std::string& file) {
  if (rows.size() < 3) return;
  const SampleRow& top = rows.front();
  const size_t cells = rows[1].fields.size();
  if (cells < 4 || rows.size() > cells || top.fields.size() + 1 < cells ||
      top.fields.size() > cells)
    return;
  const size_t corner = top.fields.size() + 1 - cells;
  for (size_t i = 1; i < rows.size(); ++i) {
    if (rows[i].at(0) != top.at(corner + i - 1) || !is_numeric(rows[i].at(1))) return;
  }
  if (corner == 0 || !is_numeric(top.at(0))) refuse_matrix({file, top.line});
}

void refuse_lookalikes(Rows rows, bool is_whole, const std::string& file) {
  const Place place{file, rows.front().line};
  if (is_matrix(rows, is_whole)) refuse_matrix(place);
  if (is_adjacency_list(rows)) {
    place.fail(
        "these look like adjacency lists; read them with --format adjlist, or as pairs with "
        "--columns 1,2");
  }
  if (has_relation_in_middle(rows)) {
    place.fail(
        "the second column looks like a relation, as in SIF; say which columns are the ends with "
        "--columns 1,3 or --columns 1,2");
  }
}

}  // namespace lexcore
