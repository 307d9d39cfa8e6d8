// Text and pictures, made safe to stand in an HTML page.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "base/types.hpp"

namespace lexcore {

/// Escaped, and cut short at a character's end if it is over `most_bytes`.
std::string html_text(std::string_view text, size_t most_bytes = 80);

/// "1,234,567".
std::string grouped(u64 number);

/// A data URL of a square PNG picture. A pixel runs from 0, white, to 255, dark blue.
std::string png_url(std::span<const u8> pixels, u32 side);

}  // namespace lexcore
