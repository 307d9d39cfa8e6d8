// Names in a Gephi node table, which is often opened in a spreadsheet on its way.
//
// Gephi's CSV reader takes a backslash for an escape, and trims each field. A spreadsheet computes
// a field that starts with =, +, - or @, even in quotes. So backslashes are doubled, and such a
// field gets a blank before it: Gephi undoes both.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace lexcore {

inline constexpr std::array<std::string_view, 3> kGephiColumns{"Id", "Label", "Cluster"};

/// The field's contents, before CSV quoting.
std::string to_gephi(std::string_view name);
/// The inverse.
std::string from_gephi(std::string_view field);

}  // namespace lexcore
