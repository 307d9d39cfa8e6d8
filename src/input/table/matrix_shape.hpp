// Telling a dense matrix from an edge list, and finding its labels.
#pragma once

#include "input/sample.hpp"

namespace lexcore {

/// Whether a cell of a matrix is no edge: zero, empty, or marked as missing.
bool is_vacant_entry(std::string_view cell);

/// How the rows are laid out, if they are a matrix.
struct MatrixShape {
  enum class Verdict { no, unsure, yes };

  /// `header` overrides what the rows show.
  MatrixShape(SampleRows rows, bool is_whole, std::optional<bool> header);

  u64 first_line = 0;  ///< Of the entries.
  size_t columns = 0;  ///< Of entries.
  bool has_row_labels = false;
  std::vector<std::string> column_labels;  ///< Empty if there is no header.
  Verdict verdict = Verdict::no;
};

/// Whether a row and a column have the same label, though R may have made a valid name of one.
bool is_same_label(std::string_view row, std::string_view column);

}  // namespace lexcore
