// Breadth-first search from 256 vertices at once, one bit each (Then et al., "The more the
// merrier").
//
// Invariant: at depth d, a vertex's `seen` holds the sources within d steps of it, and its `front`
// those at exactly d. As in bfs.hpp, a small front pushes to its neighbours. With a large one, each
// vertex that still lacks a source pulls from its neighbours.
//
// Cost: O(arcs) for each layer, and never more than 256 plain searches.
#pragma once

#include <array>
#include <vector>

#include "quality/measures.hpp"
#include "quality/region.hpp"

namespace lexcore {

/// The search takes many bytes for each vertex, so the size of its prefix is limited.
inline constexpr u64 kMultiSourceBytes = 104;
inline constexpr u64 kMultiSourceVertices = Caps().multi_source_vertices;
inline constexpr MemoryNeed kMultiSourceNeed{0, 0, kMultiSourceBytes, kMultiSourceVertices};

class MultiSourceBfs {
 public:
  static constexpr u32 kWidth = 256;
  /// A batch of at most this many touches a quarter of the memory, and takes about a third of the
  /// time.
  static constexpr u32 kNarrowWidth = 64;

  struct Source {
    u32 vertex;
    u32 size;              ///< Of the prefix that it searches.
    u32 eccentricity = 0;  ///< The result, or kUnreachable.
  };

  /// Serves prefixes of up to the region's multi_source_limit().
  MultiSourceBfs(Region& region, Budget& budget, u64 most_size);
  static u64 bytes(u64 most_size) {
    return kMultiSourceBytes * std::min(most_size + 1, kMultiSourceVertices + 1);
  }

  /// Takes at most kWidth sources, sorted by vertex and by size. `ends` may be null. Otherwise, of
  /// the pairs of a source and a vertex d steps apart, it takes the one whose later end comes
  /// first, and puts that end in entry d - 1.
  void run(std::span<Source> sources, std::vector<u32>* ends) {
    region_.add_work(run_uncounted(sources, ends));
  }

  /// The same, but it returns its work instead of adding it to the region's. If all lists of the
  /// prefix are cached, other threads may search the region meanwhile.
  u64 run_uncounted(std::span<Source> sources, std::vector<u32>* ends);

 private:
  template <u64 kWords>
  class Search;

  Region& region_;
  // A vertex has as many words in these three as the sources need.
  Array<u64> seen_;
  Array<u64> front_;  ///< This and next_ are all zero between runs.
  Array<u64> next_;
  Array<u32> front_list_;
  Array<u32> next_list_;
};

}  // namespace lexcore
