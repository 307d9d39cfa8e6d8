// The rule by which a search for a diameter rules vertices out.
//
// The *target* is the longest distance found so far. A vertex is *closed* once one of these two
// numbers is at most the target, and *open* until then:
//
// - The upper bound on its eccentricity. A search from s gives d(s, v) + ecc(s) (Takes and
// Kosters).
// - Its *reach*. Reaches are any numbers such that no two vertices are farther apart than the
//   larger of their reaches. Twice the distance from one centre will do (iFUB, by Crescenzi et
//   al.).
//
// Invariant: two vertices that are farther apart than the target are not both closed. So when none
// is open, the diameter is at most the target.
//
// Take the path a-b-c-d-e. A search from b makes the target 3, and gives the reaches 2, 0, 2, 4, 6.
// So d and e are open. A search from e raises the target to 4, which closes them too.
#pragma once

#include "quality/growing_bfs.hpp"

namespace lexcore {

class OpenVertices {
 public:
  static constexpr u64 kBytesPerVertex = 12;

  OpenVertices(Budget& budget, u64 most_size)
      : lowers_(budget, most_size), uppers_(budget, most_size), reaches_(budget, most_size) {}

  /// Starts on the first `size` vertices, with `reach_of(v)` as their reaches.
  template <class ReachOf>
  void reset(u32 size, u32 target, const ReachOf& reach_of) {
    size_ = size;
    target_ = target;
    std::fill_n(lowers_.begin(), size, 0);
    std::fill_n(uppers_.begin(), size, size - 1);
    for (u32 v = 0; v < size; ++v) reaches_[v] = reach_of(v);
  }

  /// The reaches that a search gives, with its source as the centre.
  template <class Distance>
  static auto reaches_through(const Distance* distances) {
    return [distances](u32 v) { return 2 * std::min<u32>(distances[v], kUnreachable / 2); };
  }

  [[nodiscard]] u32 target() const { return target_; }
  /// As of the last add_search() or offer_reaches().
  [[nodiscard]] u32 count() const { return count_; }
  [[nodiscard]] Bounds<u32> eccentricity(u32 v) const { return {lowers_[v], uppers_[v]}; }
  [[nodiscard]] u32 reach(u32 v) const { return reaches_[v]; }
  [[nodiscard]] u32 bound(u32 v) const { return std::min(uppers_[v], reaches_[v]); }
  [[nodiscard]] bool contains(u32 v) const { return bound(v) > target_; }

  /// Takes in a search from one vertex. If it did not reach all, only the target changes.
  template <class Distance>
  void add_search(const Distance* distances, u32 source_eccentricity) {
    target_ = std::max(target_, source_eccentricity);
    if (source_eccentricity == kUnreachable) return;
    for (u32 v = 0, size = size_; v < size; ++v) {
      const auto narrowed =
          narrowed_eccentricity<u32>(eccentricity(v), distances[v], source_eccentricity);
      lowers_[v] = narrowed.lower;
      uppers_[v] = narrowed.upper;
    }
    offer_reaches(reaches_through(distances));
  }

  /// Takes in a search that gave no distances, as one of a batch does.
  void add_eccentricity(u32 v, u32 eccentricity) {
    lowers_[v] = uppers_[v] = eccentricity;
    target_ = std::max(target_, eccentricity);
  }

  /// Closes vertices near the sources, since each step adds at most 1 to an eccentricity.
  void spread_from(std::span<u32> sources, Region& region, u32* queue) {
    spread_distances(region, size_, uppers_.data(), sources, queue, target_, [](u32, u32) {});
  }

  /// Changes to other reaches if they leave fewer vertices open. Two sets of them cannot be mixed.
  template <class ReachOf>
  void offer_reaches(const ReachOf& reach_of) {
    u32 open = 0;
    u32 open_with_offer = 0;
    for (u32 v = 0; v < size_; ++v) {
      const auto may_be_far = static_cast<u32>(uppers_[v] > target_);
      open += may_be_far & static_cast<u32>(reaches_[v] > target_);
      open_with_offer += may_be_far & static_cast<u32>(reach_of(v) > target_);
    }
    count_ = std::min(open, open_with_offer);
    if (open_with_offer >= open) return;
    for (u32 v = 0, size = size_; v < size; ++v) reaches_[v] = reach_of(v);
  }

  /// Writes the open vertices in rising order. `room` must hold all vertices.
  std::span<u32> list(u32* room) const {
    u32 count = 0;
    for (u32 v = 0; v < size_; ++v) {
      room[count] = v;
      count += static_cast<u32>(contains(v));
    }
    return {room, count};
  }

  /// The open vertex with the highest upper bound, and then the highest `rank(v)`. A search from it
  /// is likely to raise the target.
  template <class Rank>
  [[nodiscard]] u32 most_remote(const Rank& rank) const {
    u32 best = 0;
    u64 highest = 0;
    for (u32 v = 0; v < size_; ++v) {
      if (pack(uppers_[v], rank(v)) <= highest || !contains(v)) continue;
      highest = pack(uppers_[v], rank(v));
      best = v;
    }
    return best;
  }

  /// The vertex of unknown eccentricity with the least lower bound, and then the highest
  /// `degree(v)`. A search from it is likely to close many.
  template <class Degree>
  [[nodiscard]] u32 most_central(const Degree& degree) const {
    u32 best = 0;
    u32 least = kNone;
    u64 best_degree = 0;
    for (u32 v = 0; v < size_; ++v) {
      if (lowers_[v] > least || (lowers_[v] == least && degree(v) <= best_degree)) continue;
      if (eccentricity(v).is_exact()) continue;
      best = v;
      least = lowers_[v];
      best_degree = degree(v);
    }
    return best;
  }

 private:
  // These two bound the eccentricities. They are apart so that loops over them vectorize.
  Array<u32> lowers_;
  Array<u32> uppers_;
  Array<u32> reaches_;
  u32 size_ = 0;
  u32 target_ = 0;
  u32 count_ = 0;
};

}  // namespace lexcore
