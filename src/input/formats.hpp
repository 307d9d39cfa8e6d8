// Telling what an input is: by content where possible, else by the ending of its name.
#pragma once

#include <array>
#include <string_view>

#include "input/source.hpp"

namespace lexcore {

/// The words of --format, in the order of the enumeration.
inline constexpr std::array<std::string_view, 10> kFormatNames{
    "auto", "edges", "konect", "mtx", "metis", "dimacs", "pajek", "adjlist", "u32", "u64"};

/// The format that the name's ending stands for, past any ending of compression.
Format format_by_ending(std::string_view name);

/// Refuses, by name, archives, spreadsheets and other binary data.
void refuse_binary(Source& source);

/// The format of UTF-8 text. Refuses, by name, graph formats that lexcore does not read.
Format detect_format(Source& source, Monitor& monitor);

}  // namespace lexcore
