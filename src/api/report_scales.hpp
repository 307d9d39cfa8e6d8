// The scales that a report steps through, and whether its graph is any better than chance.
#pragma once

#include "lexcore/detect.hpp"

namespace lexcore {

/// A report searches a graph of up to this many edges for what its caller did not bring.
inline constexpr std::uint64_t kMostSurveyedEdges = 4'000'000;

struct ReportScales {
  std::vector<Scale> scales;  ///< The page's own partition is among them.
  std::size_t main = 0;       ///< Its place.
  bool is_chance = false;
};

/// The detection's scales, if it has any. Otherwise those of `detect --scales`, if the graph is
/// small and the communities are one of them. Otherwise the communities alone.
ReportScales scales_to_report(const Graph& graph, const Detection& detection, std::uint64_t seed);

}  // namespace lexcore
