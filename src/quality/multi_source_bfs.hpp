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

  /// At most kWidth sources, by rising vertex and size. `pairs` may be null.
  void run(std::span<Source> sources, FarPairs* pairs);

 private:
  struct Bits {
    std::array<u64, kWidth / 64> words{};

    void set(u64 i) { words[i / 64] |= u64{1} << (i % 64); }
    [[nodiscard]] bool any() const { return (words[0] | words[1] | words[2] | words[3]) != 0; }
    [[nodiscard]] bool all() const { return ~(words[0] & words[1] & words[2] & words[3]) == 0; }
    [[nodiscard]] u32 lowest() const;
    [[nodiscard]] Bits without(const Bits& other) const {
      return {{words[0] & ~other.words[0], words[1] & ~other.words[1], words[2] & ~other.words[2],
               words[3] & ~other.words[3]}};
    }
    void operator|=(const Bits& other) {
      for (size_t i = 0; i < words.size(); ++i) words[i] |= other.words[i];
    }
    template <class Visit>
    void for_each(const Visit& visit) const;
  };

  void start(std::span<const Source> sources);
  u32 push(u32 front_size);
  u32 pull();

  Region& region_;
  u32 size_ = 0;
  u32 unfinished_ = 0;
  Array<Bits> seen_;
  Array<Bits> front_;  ///< This and next_ are all zero between runs.
  Array<Bits> next_;
  Array<u32> front_list_;
  Array<u32> next_list_;
};

}  // namespace lexcore
