// Breadth-first search that keeps its distances right while a prefix of a region grows.
//
// New vertices can only shorten paths. So each gets its distance from its old neighbours, and the
// search goes on from the new vertices, nearest first, through every vertex whose distance falls.
// Cost: the lists of those vertices. The rest of the prefix is not read.
#pragma once

#include <limits>

#include "quality/measures.hpp"
#include "quality/region.hpp"

namespace lexcore {

/// Lowers the distances of the first `size` vertices to what paths from the seeds give, as far as
/// `deepest`. Calls `on_fall(from, to)` for each change. `queue` needs room for `size` vertices.
template <class Distance, class OnFall>
void spread_distances(Region& region, u32 size, Distance* distances, std::span<u32> seeds,
                      u32* queue, u32 deepest, const OnFall& on_fall) {
  std::ranges::sort(seeds, {}, [&](u32 v) { return distances[v]; });
  for (u32 seed = 0, head = 0, tail = 0; seed < seeds.size() || head < tail;) {
    // A seed whose distance has fallen is in the queue too. Reading it twice does no harm.
    const bool takes_seed =
        seed < seeds.size() && (head == tail || distances[seeds[seed]] <= distances[queue[head]]);
    const u32 v = takes_seed ? seeds[seed++] : queue[head++];
    if (head + 2 < tail) region.prefetch_list(queue[head + 2]);
    const u32 next = distances[v] + 1U;
    if (next > deepest) return;
    for (const u32 other : region.neighbours(v)) {
      if (other >= size || distances[other] <= next) continue;
      on_fall(distances[other], next);
      distances[other] = static_cast<Distance>(next);
      queue[tail++] = other;
    }
  }
}

/// Extends one source's distances from the first `old_size` vertices to the first `size`. The
/// largest Distance stands for "too far, or not reached". `seeds` needs room for the new vertices.
template <class Distance, class OnFall>
void grow_distances(Region& region, u32 old_size, u32 size, Distance* distances, u32* seeds,
                    u32* queue, const OnFall& on_fall) {
  constexpr u32 kFar = std::numeric_limits<Distance>::max();
  u32 count = 0;
  for (u32 v = old_size; v < size; ++v) {
    if (v + 2 < region.size()) region.prefetch_list(v + 2);
    u32 nearest = kFar - 1;
    for (const u32 other : region.neighbours(v)) {
      if (other < old_size) nearest = std::min<u32>(nearest, distances[other]);
    }
    distances[v] = static_cast<Distance>(nearest + 1);
    if (distances[v] == kFar) continue;
    on_fall(kFar, nearest + 1);
    seeds[count++] = v;
  }
  spread_distances(region, size, distances, {seeds, count}, queue, kFar - 1, on_fall);
}

/// One source's distances, with a count of each layer, so that its eccentricity is always at hand.
class GrowingBfs {
 public:
  static constexpr u64 kBytesPerVertex = 16;

  GrowingBfs(Region& region, Budget& budget, u64 most_size)
      : region_(region),
        distances_(budget, most_size),
        layer_sizes_(budget, most_size + 1),
        seeds_(budget, most_size),
        queue_(budget, most_size) {}

  /// Starts again, from this vertex of the first `size`.
  void start(u32 source, u32 size) {
    std::fill_n(layer_sizes_.begin(), depth_ + 1, 0);
    std::fill_n(distances_.begin(), size, kUnreachable);
    distances_[source] = 0;
    layer_sizes_[0] = 1;
    size_ = size;
    reached_ = 1;
    depth_ = 0;
    spread_distances(region_, size, distances_.data(), {&source, 1}, queue_.data(), kUnreachable,
                     [&](u32 from, u32 to) { change_layer(from, to); });
  }

  void grow(u32 size) {
    grow_distances(region_, size_, size, distances_.data(), seeds_.data(), queue_.data(),
                   [&](u32 from, u32 to) { change_layer(from, to); });
    size_ = size;
    while (layer_sizes_[depth_] == 0) --depth_;
  }

  [[nodiscard]] u32 eccentricity() const { return reached_ < size_ ? kUnreachable : depth_; }
  /// The first of the farthest vertices.
  [[nodiscard]] u32 farthest() const {
    return static_cast<u32>(std::max_element(distances_.begin(), distances_.begin() + size_) -
                            distances_.begin());
  }

 private:
  void change_layer(u32 from, u32 to) {
    if (from == kUnreachable) {
      ++reached_;
    } else {
      --layer_sizes_[from];
    }
    ++layer_sizes_[to];
    depth_ = std::max(depth_, to);
  }

  Region& region_;
  Array<u32> distances_;
  Array<u32> layer_sizes_;
  Array<u32> seeds_;
  Array<u32> queue_;
  u32 size_ = 0;
  u32 reached_ = 0;
  u32 depth_ = 0;  ///< Of the last layer that is not empty.
};

}  // namespace lexcore
