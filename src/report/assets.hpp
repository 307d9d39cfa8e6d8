// The files of src/report/web and D3's modules, which cmake/report.cmake embeds.
#pragma once

#include <string_view>

namespace lexcore {

extern const std::string_view kPageStyle;
extern const std::string_view kMapMarkup;
extern const std::string_view kPageScript;
/// The script's SHA-256, in hexadecimal.
extern const std::string_view kPageScriptDigest;

}  // namespace lexcore
