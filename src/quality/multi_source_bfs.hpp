// Breadth-first search from 256 vertices at once, one bit each (Then et al., "The more the
// merrier").
//
// Invariant: after level d, a vertex's `seen` holds the sources within d steps of it, and its
// `front` those at exactly d. A thin level pushes from the front, and a thick one pulls into the
// vertices that still lack a source. O(arcs) a level, and never more than 256 plain searches.
#pragma once

#include <array>
#include <vector>

#include "quality/measures.hpp"
#include "quality/region.hpp"

namespace lexcore {

/// The search takes this much for each vertex, and so serves regions of at most so many.
inline constexpr u64 kMultiSourceBytes = 104;
inline constexpr u64 kMultiSourceVertices = Caps().multi_source_vertices;
inline constexpr MemoryNeed kMultiSourceNeed{0, 0, kMultiSourceBytes, kMultiSourceVertices};

/// Evidence of long paths: entry d is the least x such that two vertices up to x were found d or
/// more steps apart. They are at least as far apart in every shorter prefix that holds both.
class FarPairs {
 public:
  static constexpr u64 kBytesPerVertex = 4;

  FarPairs(Budget& budget, u64 most_size) : ends_(budget, most_size + 1) {}

  void clear() { longest_ = 0; }
  void note(u32 distance, u32 later_end) {
    while (longest_ < distance) ends_[++longest_] = kNone;
    ends_[distance] = std::min(ends_[distance], later_end);
  }
  /// Of a multi-source search.
  void note(std::span<const u32> ends) {
    for (u32 i = 0; i < ends.size(); ++i) note(i + 1, ends[i]);
  }
  [[nodiscard]] u32 longest() const { return longest_; }
  /// kNone if no pair at exactly this distance was noted.
  [[nodiscard]] u32 end_at(u32 distance) const { return ends_[distance]; }

 private:
  Array<u32> ends_;
  u32 longest_ = 0;
};

class MultiSourceBfs {
 public:
  static constexpr u32 kWidth = 256;
  /// So few sources take a quarter of the memory, and about a third of the time.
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

  /// At most kWidth sources, by rising vertex and size. Unless `ends` is null, its entry d - 1
  /// becomes the least x such that a source and a vertex up to x are d steps apart.
  void run(std::span<Source> sources, std::vector<u32>* ends);

  /// The same on a prefix whose lists are all cached, beside other threads. Returns the work
  /// that it did, which the region does not hear of.
  u64 run_beside(std::span<Source> sources, std::vector<u32>* ends);

 private:
  template <u64 kWords, class Lists>
  class Search;

  template <class Lists>
  void run_on(Lists& lists, std::span<Source> sources, std::vector<u32>* ends);

  Region& region_;
  // A vertex has as many words in these three as the sources need.
  Array<u64> seen_;
  Array<u64> front_;  ///< This and next_ are all zero between runs.
  Array<u64> next_;
  Array<u32> front_list_;
  Array<u32> next_list_;
};

}  // namespace lexcore
