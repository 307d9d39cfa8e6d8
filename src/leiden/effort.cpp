#include "leiden/effort.hpp"

#include "leiden/small_search.hpp"

namespace lexcore {
namespace {

/// A pass reads the arcs about this many times, over all its sweeps and coarser graphs.
constexpr u64 kReadsPerPass = 12;
/// A thorough search may do this many times the usual work.
constexpr u64 kThoroughFactor = 8;
/// Other tools make two passes by default.
constexpr u64 kPeersPasses = 2;
/// This many take less time than those, and reach about the same modularity.
constexpr u64 kQuickPasses = 3;
/// These follow the combination of several starts.
constexpr u64 kLastPasses = 4;
constexpr double kOnlyPassTolerance = 3e-2;
/// A named objective is compared with other tools' to a fraction of a percent.
constexpr double kObjectiveTolerance = 5e-3;

constexpr SearchEffort kUsualPass{.sweeps = 20, .tolerance = 1e-4};
constexpr SearchEffort kLargeGraphPass{
    .sweeps = 6, .tolerance = 1e-2, .refines_first_pass = false, .is_large = true};

/// What one kind of search may spend.
struct Allowance {
  u64 searches;  ///< The limit on work is shared by this many.
  u64 least_passes;
  u64 most_passes;  ///< Past these, even a tiny graph has little more to give.
};

SearchEffort effort_within(const Allowance& allowance, const SearchGraph& graph,
                           DetectEffort effort, const Caps& caps) {
  const u64 factor = effort == DetectEffort::thorough ? kThoroughFactor : 1;
  const u64 afforded =
      factor * caps.search_arcs / kReadsPerPass / (graph.arcs() + graph.nodes() + 1);
  SearchEffort result = afforded == 0 ? kLargeGraphPass : kUsualPass;
  const u64 most = effort == DetectEffort::quick ? kQuickPasses : factor * allowance.most_passes;
  const u64 passes = std::clamp(afforded / allowance.searches, allowance.least_passes, most);
  result.is_quick = effort == DetectEffort::quick;
  result.starts = std::max<u64>(1, passes / (kPassesPerStart + 1));
  result.passes = result.starts == 1 ? passes : kLastPasses;
  return result;
}

}  // namespace

SearchEffort SearchEffort::for_groups(const SearchGraph& graph, DetectEffort effort,
                                      const Caps& caps) {
  return effort_within({.searches = 6, .least_passes = 1, .most_passes = 24}, graph, effort, caps);
}

SearchEffort SearchEffort::for_communities(const SearchGraph& graph, DetectEffort effort,
                                           const Caps& caps) {
  // A pass over slabs takes about twice as long as one in plain arrays.
  const u64 searches = is_small(graph, caps) ? 3 : 6;
  SearchEffort result = effort_within({.searches = searches, .least_passes = 1, .most_passes = 24},
                                      graph, effort, caps);
  // The test's one pass is then only a start, which the search for the communities refines.
  if (result.passes == 1) {
    result.refines_first_pass = false;
    result.tolerance = kOnlyPassTolerance;
  }
  return result;
}

SearchEffort SearchEffort::for_objective(const SearchGraph& graph, DetectEffort effort,
                                         const Caps& caps) {
  SearchEffort result = effort_within(
      {.searches = 1, .least_passes = kPeersPasses, .most_passes = 48}, graph, effort, caps);
  result.tolerance = std::min(result.tolerance, kObjectiveTolerance);
  return result;
}

SearchEffort SearchEffort::at_most(u64 most_starts, u64 most_passes) const {
  SearchEffort less = *this;
  less.starts = std::min(starts, most_starts);
  less.passes = std::min(passes, most_passes);
  return less;
}

u64 SearchEffort::expected_arcs(const SearchGraph& graph) const {
  const u64 all_passes = passes + (starts == 1 ? 0 : starts * kPassesPerStart);
  return all_passes * kReadsPerPass * graph.arcs();
}

void SearchEffort::begin_phase(std::string_view phase, const SearchGraph& graph,
                               Progress& monitor) const {
  monitor.begin(phase, expected_arcs(graph), "arcs");
  monitor.start_step(expected_arcs(graph));
}

}  // namespace lexcore
