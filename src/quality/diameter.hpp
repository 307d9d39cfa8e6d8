// The diameter of a prefix of a region, from few searches.
//
// Invariant: the diameter is at most the target unless an open vertex is one end of a longer path.
// A search from s closes each v with d(s, v) + ecc(s) <= target (Takes and Kosters). For one chosen
// centre it also closes each v within target / 2, since two such vertices are near each other
// (iFUB, by Crescenzi et al.). The target rises to the longest path found. Single searches go on
// while they close many vertices; the rest are searched from, 256 at a time and farthest first.
// A search that cannot finish within its work gives up early, with the bounds that it has.
//
// Cost: a few searches on most graphs, and one from every vertex at worst.
#pragma once

#include "quality/bfs.hpp"
#include "quality/search_team.hpp"

namespace lexcore {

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
    return (Bfs::kBytesPerVertex + FarPairs::kBytesPerVertex + 16) * most_size +
           MultiSourceBfs::bytes(most_size);
  }

  Bounds<u32> measure(const Question& question);

  /// What the last measure() saw.
  [[nodiscard]] const FarPairs& far_pairs() const { return pairs_; }

 private:
  /// Batches of searches made before their rate is taken to predict the rest.
  static constexpr u64 kTrials = 4;

  [[nodiscard]] u32 target() const { return std::max(question_.enough, pairs_.longest()); }
  [[nodiscard]] u32 bound_through(u32 vertex, u32 depth) const {
    return static_cast<u32>(std::min<u64>(eccentricities_[vertex].upper, 2 * u64{depth}));
  }
  [[nodiscard]] bool is_open(u32 vertex) const {
    return bound_through(vertex, depths_[vertex]) > target();
  }
  [[nodiscard]] bool must_stop() const {
    return pairs_.longest() > question_.too_much || region_.work() >= deadline_;
  }
  /// Whether the work left covers `steps` more like the one that began at `work_before`.
  [[nodiscard]] bool can_afford(u64 steps, u64 work_before) const {
    return steps <= saturating_sub(deadline_, region_.work()) / (region_.work() - work_before + 1);
  }
  Bounds<u32> search_from_all();
  bool search_from(u32 source, bool is_first);
  [[nodiscard]] u32 most_central() const;
  [[nodiscard]] u32 most_remote() const;
  /// Takes the next open vertices from a list, and returns where it stopped.
  u32* fill(SearchTeam::Batch& batch, u32* next, const u32* end) const;
  void search_from_open();

  Region& region_;
  Bfs bfs_;
  SearchTeam team_;
  FarPairs pairs_;
  Array<Bounds<u32>> eccentricities_;
  Array<u32> depths_;  ///< Distances from the centre.
  Array<u32> open_list_;
  std::vector<SearchTeam::Batch> batches_{1};
  Question question_{};
  u64 deadline_ = 0;
  u64 open_ = 0;
};

}  // namespace lexcore
