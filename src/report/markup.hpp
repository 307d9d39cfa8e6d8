// Text and pictures, made safe to stand in an HTML page.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "quality/measures.hpp"

namespace lexcore {

/// The text must be printable.
std::string html_text(std::string_view text);

/// "1,234,567".
std::string grouped(u64 number);
/// "4", "4 to 6", or "not connected".
std::string diameter_text(const Bounds<double>& diameter);
std::string conductance_text(std::optional<double> conductance);

/// A titled part of the page. All arguments are markup.
std::string section(std::string_view id, std::string_view title, std::string_view note,
                    std::string_view body);
/// What stands in for a picture that would be empty.
std::string nothing_to_draw(std::string_view reason);

std::string base64(std::string_view data);

/// A data URL of a square PNG picture. Each pixel is an index into up to 256 colours, as 0xRRGGBB.
std::string png_url(std::span<const u8> pixels, u32 side, std::span<const u32> colours);

}  // namespace lexcore
