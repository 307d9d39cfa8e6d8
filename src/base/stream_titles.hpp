// How lexcore's own text streams begin, for the code that writes them and the code that tells them.
#pragma once

#include <string_view>

namespace lexcore {

inline constexpr std::string_view kDendrogramTitle = "# lexcore dendrogram";
inline constexpr std::string_view kDendrogramVersion = "v1";
/// Ends the header of a dendrogram that is not the paper's.
inline constexpr std::string_view kAverageLinkageKey = " linkage=average";

}  // namespace lexcore
