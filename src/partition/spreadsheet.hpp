// Names in a CSV file that a spreadsheet will open.
//
// A spreadsheet computes =1+1, makes 7 of 007 and a date of SEPT2, and quotes do not stop it. An
// apostrophe before the name does. A name that starts with an apostrophe gets one more, so that
// the mark can always be taken off again.
#pragma once

#include <string>
#include <string_view>

namespace lexcore {

/// The cell's contents, before CSV quoting.
std::string to_spreadsheet(std::string_view name);
/// The inverse. It leaves alone a cell that to_spreadsheet() cannot have made.
std::string_view from_spreadsheet(std::string_view cell);

/// A field of a comma-separated row, in quotes if a reader could split it, trim it or skip it.
void append_csv_field(std::string& out, std::string_view text);

}  // namespace lexcore
