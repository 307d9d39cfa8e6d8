// The diameter of a prefix of a region, from few searches.
//
// It searches from the most remote and the most central vertex in turn, while that closes many
// vertices (see open_vertices.hpp). Then it searches from those still open, in batches of 256,
// starting with the farthest from the centre. If it cannot finish within its limit on work, it
// stops early and returns the bounds that it has.
//
// Cost: a few searches on most graphs, and one from every vertex at worst.
#pragma once

#include <deque>

#include "quality/bfs.hpp"
#include "quality/multi_source_bfs.hpp"
#include "quality/open_vertices.hpp"

namespace lexcore {

/// The long paths that searches have found. For each distance, it keeps the shortest prefix that
/// holds both ends of such a path. The ends are at least as far apart there as in a longer prefix.
class FarPairs {
 public:
  static constexpr u64 kBytesPerVertex = 4;

  FarPairs(Budget& budget, u64 most_size) : ends_(budget, most_size + 1) {}

  void clear() { longest_ = 0; }
  void note(u32 distance, u32 later_end) {
    while (longest_ < distance) ends_[++longest_] = kNone;
    ends_[distance] = std::min(ends_[distance], later_end);
  }
  /// Notes the `ends` that a MultiSourceBfs gave.
  void note(std::span<const u32> ends) {
    for (u32 i = 0; i < ends.size(); ++i) note(i + 1, ends[i]);
  }
  [[nodiscard]] u32 longest() const { return longest_; }
  /// The last vertex of that prefix, or kNone if no pair at exactly this distance was noted.
  [[nodiscard]] u32 end_at(u32 distance) const { return ends_[distance]; }

 private:
  Array<u32> ends_;
  u32 longest_ = 0;
};

class DiameterSearch {
 public:
  struct Question {
    u32 size;
    u32 enough = 0;            ///< An upper bound this low need not be improved.
    u32 too_much = kNone - 1;  ///< Stop at a lower bound above this.
    u64 work = 0;              ///< Stop after this much, though never before one search.
  };

  DiameterSearch(Region& region, Budget& budget, u64 most_size);
  static u64 bytes(u64 most_size) {
    return (Bfs::kBytesPerVertex + FarPairs::kBytesPerVertex + OpenVertices::kBytesPerVertex +
            sizeof(u32)) *
               most_size +
           MultiSourceBfs::bytes(most_size);
  }

  Bounds<u32> measure(const Question& question);

  /// What the last measure() saw.
  [[nodiscard]] const FarPairs& far_pairs() const { return pairs_; }

 private:
  /// One thread's search from up to 256 vertices.
  struct Batch {
    MultiSourceBfs bfs;
    std::vector<MultiSourceBfs::Source> sources{};
    std::vector<u32> ends{};
    u32* rest = nullptr;  ///< Where the list of open vertices goes on after its sources.
    u64 work = 0;         ///< The region counts it only if the batch is kept.
  };

  [[nodiscard]] bool must_stop() const {
    return pairs_.longest() > question_.too_much || region_.work() >= deadline_;
  }
  /// Whether the work left covers `steps` more steps of this cost.
  [[nodiscard]] bool can_afford(u64 steps, u64 cost) const {
    return steps <= saturating_sub(deadline_, region_.work()) / (cost + 1);
  }
  Bounds<u32> search_from_all();
  void take_in_search(u32 source, u32 eccentricity);
  /// Searches up to `most` batches of the listed vertices at once. Returns how many it searched.
  u64 search_batches(u64 most, u32* next, const u32* end);
  void close_in_batches();

  Region& region_;
  Budget& budget_;
  u64 most_size_;
  Bfs bfs_;
  FarPairs pairs_;
  OpenVertices open_;
  Array<u32> open_list_;
  std::deque<Batch> batches_;
  Question question_{};
  u64 deadline_ = 0;
};

}  // namespace lexcore
