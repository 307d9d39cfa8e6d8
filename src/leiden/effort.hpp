// How hard a search tries. That depends on the size of the graph and on what the user asked for,
// and never on time, threads or memory.
#pragma once

#include "leiden/search_graph.hpp"
#include "lexcore/options.hpp"

namespace lexcore {

struct SearchEffort {
  /// For groups that later steps merge and polish.
  static SearchEffort for_groups(const SearchGraph& graph, DetectEffort effort, const Caps& caps);
  /// For the communities that later steps divide.
  static SearchEffort for_communities(const SearchGraph& graph, DetectEffort effort,
                                      const Caps& caps);
  /// For an objective that the user names, and will compare with other tools'.
  static SearchEffort for_objective(const SearchGraph& graph, DetectEffort effort,
                                    const Caps& caps);

  /// No more than these, and the same in all else.
  [[nodiscard]] SearchEffort at_most(u64 most_starts, u64 most_passes) const;

  /// About how many arcs the search reports as its progress.
  [[nodiscard]] u64 expected_arcs(const SearchGraph& graph) const;
  /// Begins a phase whose length is that.
  void begin_phase(std::string_view phase, const SearchGraph& graph, Progress& monitor) const;

  u64 starts = 1;        ///< Independent searches, whose results are then combined.
  u64 passes = 1;        ///< At most, from one partition.
  u64 sweeps = 1;        ///< At most, over one graph.
  double tolerance = 0;  ///< See MoveOptions.
  bool is_quick = false;
  /// If not, a pass from single nodes is the Louvain method's, whose graphs shrink much faster.
  bool refines_first_pass = true;
  /// A graph too large for one usual pass gives up its last, small savings.
  bool is_large = false;
};

/// Each of several starts makes this many passes before they are compared.
inline constexpr u64 kPassesPerStart = 2;

/// Whether subcommunities have made enough of their communities' merges to become the next nodes.
/// Otherwise the graphs would shrink too slowly, and the communities themselves do.
constexpr bool shrinks_enough(u64 nodes, u64 subcommunities, u64 communities) {
  constexpr u64 kMostMergesForEachMade = 8;
  return kMostMergesForEachMade * (nodes - subcommunities) >= nodes - communities;
}

}  // namespace lexcore
