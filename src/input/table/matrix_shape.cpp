#include "input/table/matrix_shape.hpp"

#include <array>
#include <cmath>
#include <set>

#include "base/text.hpp"
#include "input/column_names.hpp"
#include "input/edge_batch.hpp"
#include "input/table/header_words.hpp"

namespace lexcore {
namespace {

using Verdict = MatrixShape::Verdict;

/// No edge list has this many columns of small numbers.
constexpr size_t kWideMatrix = 8;
/// In a sparse matrix, at least one entry in this many is zero. An edge list's ends seldom are.
constexpr size_t kEntriesPerZero = 4;

bool is_entry(std::string_view cell) { return is_vacant_entry(cell) || is_numeric(cell); }

/// Whether the test holds for every cell from `column` on.
template <class Test>
bool all_cells(SampleRows rows, size_t column, const Test& test) {
  return std::all_of(rows.begin(), rows.end(), [&](const SampleRow& row) {
    return std::all_of(
        row.fields.begin() + static_cast<ptrdiff_t>(std::min(column, row.fields.size())),
        row.fields.end(), test);
  });
}

bool is_bit(std::string_view cell) { return is_vacant_entry(cell) || numeric_value(cell) == 1.0; }

/// Whether the cells count up from 0 or 1, as the labels of pandas do.
bool counts_up(const SampleRow& row, size_t from) {
  const auto first = parse_unsigned(row.at(from));
  for (size_t i = from; first && i < row.fields.size(); ++i) {
    if (parse_unsigned(row.at(i)) != *first + i - from) return false;
  }
  return first && *first <= 1;
}

bool rows_count_up(SampleRows rows) {
  SampleRow firsts;
  for (const SampleRow& row : rows) firsts.fields.emplace_back(row.at(0));
  return counts_up(firsts, 0);
}

bool labels_match(SampleRows body, const SampleRow& top, size_t corner) {
  for (size_t i = 0; i < body.size(); ++i) {
    if (!is_same_label(body[i].at(0), top.at(corner + i))) return false;
  }
  return !body.empty();
}

bool has_header_row(SampleRows rows, size_t width, bool is_whole) {
  const SampleRow& top = rows.front();
  const SampleRows body = rows.subspan(1);
  if (!all_cells(rows.first(1), 1, is_entry) || top.width + 1 == width) return true;
  const std::set<std::string_view> cells(top.fields.begin(), top.fields.end());
  if (cells.size() < width || width < 3) return false;
  if (!is_numeric(top.at(0)))
    return top.at(0).empty() ? has_distinct_values(body, 0)
                             : labels_match(body, top, 1) || all_cells(body, 0, is_entry);
  if (!body.empty() && all_cells(body, 0, is_bit)) return true;
  return counts_up(top, 0) && (!is_whole || body.size() == width || width >= kWideMatrix) &&
         !(is_whole && rows.size() == width);
}

/// What the entries are like.
struct EntrySurvey {
  EntrySurvey(SampleRows body, size_t first, size_t columns) {
    const auto value = [&](size_t i, size_t j) {
      return numeric_value(body[i].at(first + j)).value_or(0);
    };
    for (size_t i = 0; i < body.size(); ++i) {
      for (size_t j = 0; j < columns; ++j) {
        const double entry = value(i, j);
        is_binary = is_binary && (entry == 0 || entry == 1);
        is_whole = is_whole && entry == std::floor(entry);
        if (entry == 0) ++zeros;
        if (entry == 0 && j < 2) ++leading_zeros.at(j);
        if (i == j) has_even_diagonal = has_even_diagonal && entry == value(0, 0);
        if (i == j) has_zero_diagonal = has_zero_diagonal && entry == 0;
        if (j < i && i < columns) is_symmetric = is_symmetric && entry == value(j, i);
      }
      has_row_without_ends = has_row_without_ends || (value(i, 0) == 0 && value(i, 1) == 0);
    }
  }

  bool is_binary = true;
  bool is_whole = true;
  bool is_symmetric = true;
  bool has_even_diagonal = true;
  bool has_zero_diagonal = true;
  bool has_row_without_ends = false;
  size_t zeros = 0;
  std::array<size_t, 2> leading_zeros{};  ///< In each of the first two columns.
};

Verdict judge_square(const EntrySurvey& entries, size_t side, bool has_header) {
  constexpr size_t kRarelySquareByChance = 6;
  if (entries.is_binary || (entries.is_symmetric && entries.has_even_diagonal)) return Verdict::yes;
  if (entries.has_zero_diagonal && side > 3) return Verdict::yes;
  if (entries.is_symmetric && side > 3) return Verdict::yes;
  if (entries.is_symmetric && !has_header) return Verdict::unsure;
  return side >= kRarelySquareByChance && !has_header ? Verdict::unsure : Verdict::no;
}

Verdict judge_sparse(const EntrySurvey& entries, size_t rows, const MatrixShape& shape) {
  const bool is_wide = shape.columns >= kWideMatrix;
  const auto has_zeros = [&](size_t column) {
    return entries.leading_zeros.at(column) * kEntriesPerZero >= rows;
  };
  // A long list may open with a thousand edges to vertex 0.
  const bool is_first_even = entries.leading_zeros[0] == 0 || entries.leading_zeros[0] == rows;
  if (shape.has_row_labels && is_first_even && !is_wide) return Verdict::no;
  if (entries.is_binary) return Verdict::yes;
  if (entries.zeros * kEntriesPerZero < rows * shape.columns || !has_zeros(0) || !has_zeros(1))
    return Verdict::no;
  if (is_wide) return Verdict::yes;
  if (shape.has_row_labels) return Verdict::unsure;
  if (!entries.has_row_without_ends) return shape.columns > 3 ? Verdict::unsure : Verdict::no;
  return shape.columns > 3 || entries.zeros * 2 >= rows * shape.columns ? Verdict::unsure
                                                                        : Verdict::no;
}

/// Names that head both the rows and the columns make a matrix, even one with faults to report.
bool is_labelled_alike(const SampleRow& header, SampleRows body) {
  constexpr size_t kTellingLabels = 3;
  if (body.size() < kTellingLabels || is_numeric(body[0].at(0))) return false;
  const SampleRows top = body.first(kTellingLabels);
  const auto has_numbers = [](const SampleRow& row) {
    return is_numeric(row.at(1)) || is_numeric(row.at(2));
  };
  return (labels_match(top, header, 0) || labels_match(top, header, 1)) &&
         std::all_of(top.begin(), top.end(), has_numbers);
}

Verdict judge(const MatrixShape& shape, const SampleRow* header, SampleRows body, bool is_whole) {
  if (header != nullptr && is_labelled_alike(*header, body)) return Verdict::yes;
  const size_t first = shape.has_row_labels ? 1 : 0;
  const size_t columns = shape.columns;
  const auto fits = [&](const SampleRow& row) {
    return row.width >= first + columns && row.fields.size() <= first + columns;
  };
  if (columns < 2 || body.size() < 2 || !std::all_of(body.begin(), body.end(), fits) ||
      !all_cells(body, first, is_entry))
    return Verdict::no;
  if (shape.has_row_labels && !has_distinct_values(body, 0)) return Verdict::no;
  const EntrySurvey entries(body, first, columns);
  const bool has_text_labels = shape.has_row_labels && !is_numeric(body[0].at(0));
  const bool has_both_labels = header != nullptr && shape.has_row_labels;
  const size_t corner = has_both_labels && header->width > columns ? 1 : 0;
  const bool has_bare_corner = has_both_labels && (corner == 0 || header->at(0).empty());
  if (has_both_labels && labels_match(body, *header, corner)) {
    const bool is_telling = entries.is_binary || entries.is_symmetric || entries.has_zero_diagonal;
    if (has_text_labels ||
        (body.size() == columns && (columns > 3 || (columns == 3 && is_telling))))
      return Verdict::yes;
  }
  if (header != nullptr && names_two_ends(header->fields)) {
    // Vertices may be called node1 and node2 as well, but then there is a node3.
    const auto ends = find_end_columns(header->fields);
    const bool has_third =
        std::any_of(header->fields.begin(), header->fields.end(), [](const std::string& name) {
          return name.ends_with('3') || name.ends_with('c') || name.ends_with('C');
        });
    if (!has_third || (ends && ends->stem.empty())) return Verdict::no;
  }
  if (has_bare_corner && entries.is_binary && (has_text_labels || columns > 2)) return Verdict::yes;
  if (columns < 3) return Verdict::no;
  if (has_bare_corner && has_text_labels)
    return entries.is_whole && entries.zeros == 0 ? Verdict::unsure : Verdict::yes;
  if (is_whole ? body.size() == columns : body.size() <= columns) {
    const bool is_like_list =
        shape.has_row_labels && columns == 3 && !entries.is_binary && !entries.has_zero_diagonal;
    const Verdict square =
        is_like_list ? Verdict::no : judge_square(entries, columns, header != nullptr);
    if (square != Verdict::no) return square;
  }
  return body.size() < 3 && columns < 4 ? Verdict::no : judge_sparse(entries, body.size(), shape);
}

}  // namespace

bool is_vacant_entry(std::string_view cell) {
  return cell.empty() || is_zero(cell) || cell == "-" || is_missing_name(cell);
}

bool is_same_label(std::string_view row, std::string_view column) {
  if (lowercase(row) == lowercase(column)) return true;
  const bool gained_letter = column.starts_with('X') && !row.empty() && is_digit(row.front());
  if (gained_letter) column.remove_prefix(1);
  return std::equal(row.begin(), row.end(), column.begin(), column.end(), [](char own, char made) {
    return own == made || (made == '.' && std::isalnum(static_cast<u8>(own)) == 0);
  });
}

MatrixShape::MatrixShape(SampleRows rows, bool is_whole, std::optional<bool> header) {
  while (rows.size() > 1 && rows[0].fields.size() == 1 && !is_entry(rows[0].at(0)) &&
         rows[0].width < rows.back().width)
    rows = rows.subspan(1);  // Titles.
  if (rows.empty()) return;
  const SampleRow& top = rows.front();
  size_t width = rows.back().width;
  const auto ends_in_delimiter = [&](const SampleRow& row) { return row.fields.size() < width; };
  const bool is_short_of_square = is_whole && rows.size() == width;
  if (width > 1 && !is_short_of_square &&
      std::all_of(rows.begin(), rows.end(), ends_in_delimiter) && top.width == width)
    --width;

  const bool has_header = header ? *header : has_header_row(rows, width, is_whole);
  const SampleRows body = rows.subspan(has_header ? 1 : 0);
  const auto has_text_label = [](const SampleRow& row) { return !is_entry(row.at(0)); };
  const bool is_square_after_first = is_whole && width > 4 && body.size() + 1 == width;
  const bool has_numbered_rows =
      body.size() > 2 && width > 3 && has_distinct_values(body, 0) &&
      (all_cells(body, 1, is_bit) || (is_square_after_first && !has_header && rows_count_up(body)));
  has_row_labels =
      std::any_of(body.begin(), body.end(), has_text_label) || has_numbered_rows ||
      (has_header && (top.at(0).empty() || top.width + 1 == width || labels_match(body, top, 1)));
  columns = width - (has_row_labels ? 1 : 0);
  first_line = body.empty() ? top.line + 1 : body.front().line;
  if (has_header) {
    const size_t corner = has_row_labels && top.width >= width ? 1 : 0;
    for (size_t i = 0; i < columns; ++i) column_labels.emplace_back(top.at(corner + i));
  }
  verdict = judge(*this, has_header ? &top : nullptr, body, is_whole);
}

}  // namespace lexcore
