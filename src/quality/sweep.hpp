// Breadth-first search from one vertex, inside a prefix of a region. O(arcs).
#pragma once

#include "quality/measures.hpp"
#include "quality/region.hpp"

namespace lexcore {

class Sweep {
 public:
  static constexpr u64 kBytesPerVertex = 8;

  Sweep(Region& region, Budget& budget, u64 most_size)
      : region_(region), distances_(budget, most_size + 1), queue_(budget, most_size + 1) {}

  /// Searches the first `size` vertices, and returns the source's eccentricity or kUnreachable.
  u32 run(u32 source, u32 size) {
    constexpr u32 kAhead = 4;
    u32* distances = distances_.data();
    u32* queue = queue_.data();
    std::fill_n(distances, size, kUnreachable);
    distances[size] = 0;  // Stands for every vertex outside.
    distances[queue[0] = source] = 0;
    u32 tail = 1;
    for (u32 head = 0; head < tail && tail < size; ++head) {
      if (head + kAhead < tail) region_.expect(queue[head + kAhead]);
      const u32 next = distances[queue[head]] + 1;
      for (const u32 other : region_.neighbours(queue[head])) {
        if (distances[std::min(other, size)] != kUnreachable) continue;
        distances[queue[tail++] = other] = next;
      }
    }
    region_.add_work(size);
    return tail < size ? kUnreachable : distances[queue[tail - 1]];
  }

  [[nodiscard]] u32 distance(u32 vertex) const { return distances_[vertex]; }

 private:
  Region& region_;
  Array<u32> distances_;
  Array<u32> queue_;
};

}  // namespace lexcore
