// Breadth-first search from one vertex, inside a prefix of a region. O(arcs).
//
// The last layer reached is the *front*. A *push* finds the next layer by reading the front's
// lists. When the front is large, a *pull* is cheaper: each unreached vertex looks for a reached
// neighbour (Beamer, Asanović and Patterson). A large prefix is searched by storage id, so that
// pulls read the file in order, and its state is in bitmaps, which stay in the CPU's cache.
#pragma once

#include "base/bitmap.hpp"
#include "quality/measures.hpp"
#include "quality/region.hpp"

namespace lexcore {

class Bfs {
 public:
  /// This includes the bitmaps.
  static constexpr u64 kBytesPerVertex = 12;

  Bfs(Region& region, Budget& budget, u64 most_size);

  /// Searches the first `size` vertices, and returns the source's eccentricity or kUnreachable.
  u32 run(u32 source, u32 size);

  /// The same, but always by local id. That is faster once the region has cached the lists.
  u32 run_again(u32 source, u32 size);

  [[nodiscard]] u32 distance(u32 vertex) const { return distances_[vertex]; }
  [[nodiscard]] const u32* distances() const { return distances_.data(); }

 private:
  [[nodiscard]] bool is_large(u64 size) const;
  u32 run_by_local_id(u32 source, u32 size, bool may_pull);
  u32 push_local(u32 head, u32 tail, u32 size);
  u32 pull_local(u32 depth, u32 tail, u32 size);
  u32 run_by_storage_id(u32 source, u32 size);
  u32 push_stored(u32 head, u32 tail);
  u32 pull_stored(u32 tail);
  [[nodiscard]] StorageId queued(u32 i) const { return StorageId{queue_[i]}; }
  /// Returns the new tail.
  u32 enqueue(StorageId vertex, u32 tail) {
    unreached_.reset(vertex);
    queue_[tail] = vertex;
    return tail + 1;
  }

  Region& region_;
  Array<u32> distances_;
  Array<u32> queue_;  ///< Holds local ids or storage ids, whichever the search uses.
  Bitmap unreached_;  ///< Marks only vertices of the prefix.
  Bitmap reached_;
};

}  // namespace lexcore
