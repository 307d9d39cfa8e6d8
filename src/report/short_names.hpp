// Names of any length, cut to fit a page. What is kept is what tells one from another.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/names/names.hpp"

namespace lexcore {

/// The most bytes that a text takes in the page, once it is escaped.
size_t escaped_bytes(std::string_view text);

/// Printable, and within `most` escaped bytes. A longer text keeps its start, its end, and what is
/// around the byte `telling`.
std::string fit_text(std::string_view text, size_t most, size_t telling = 0);

/// A vertex's name, fitted so that it differs from those that sort next to it.
std::string fit_name(const Names& names, CanonicalId id, size_t most);

/// For each of these printable names, a part that is short enough to stand in a picture.
std::vector<std::string> labels_for(const std::vector<std::string>& names);

}  // namespace lexcore
