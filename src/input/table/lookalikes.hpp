// Tables that would parse as edge lists and are not. Each is refused by name.
#pragma once

#include <span>

#include "input/sample.hpp"

namespace lexcore {

/// A square matrix whose first row and first column hold the same names.
void refuse_labelled_matrix(std::span<const SampleRow> rows, const std::string& file);

/// Among rows without a header: a matrix, adjacency lists, or triples with a relation in the
/// middle.
void refuse_lookalikes(std::span<const SampleRow> rows, bool is_whole, const std::string& file);

}  // namespace lexcore
