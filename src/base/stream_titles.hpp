// How lexcore's own text streams begin, for the code that writes them and the code that tells them.
#pragma once

#include <string_view>

namespace lexcore {

inline constexpr std::string_view kDendrogramTitle = "# lexcore dendrogram";
inline constexpr std::string_view kDendrogramVersion = "v1";

}  // namespace lexcore
