// Files that lexcore does not read. Each is refused by name, with a way to get its edges.
#pragma once

#include "input/formats/readers.hpp"

namespace lexcore {

/// Spreadsheets, data frames and other binary data.
void refuse_binary(Source& source);

/// JSON, DOT, web pages and the like.
void refuse_foreign_text(const Clues& clues);

}  // namespace lexcore
