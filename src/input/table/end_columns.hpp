// Choosing the two columns that are an edge's ends, by the header's words and the sampled cells.
//
// The usual names for ends settle it. Otherwise the first two columns stand, as they must in
// "user, item, rating", until something speaks against them: twin names elsewhere, cells that are
// no vertices, or another pair that shares values where they share none. Small whole numbers
// coincide by chance, so their sharing alone never moves the choice; it can only raise a doubt.
#pragma once

#include "input/sample.hpp"

namespace lexcore {

struct ChosenEnds {
  size_t source = 0;
  size_t target = 1;
  bool is_by_usual_names = false;
};

/// `names` may be empty. Where the evidence conflicts, fails with the first row and the columns
/// that would settle it.
ChosenEnds choose_ends(const std::vector<std::string>& names, SampleRows rows, char delimiter,
                       const std::string& file);

}  // namespace lexcore
