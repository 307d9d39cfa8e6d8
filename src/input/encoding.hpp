// Text encodings. Everything downstream sees UTF-8 without a byte-order mark.
#pragma once

#include "input/source.hpp"

namespace lexcore {

inline constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";

/// What the text shows itself to be: UTF-16 or UTF-32, with or without a mark, else "UTF-8".
std::string encoding_of(Source& source);

/// A byte-order mark outranks `wanted`, so that one option serves a mixed set of files. Without
/// either, an XML declaration counts.
std::string choose_encoding(Source& source, const std::string& wanted);

/// Converts from an encoding that iconv knows.
Source to_utf8(Source source, const std::string& encoding);

bool is_utf8(std::string_view text);

}  // namespace lexcore
