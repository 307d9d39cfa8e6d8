// Searches of a growing prefix that start from the same few vertices again and again.
//
// The distances from the latest sources are kept, if each fits in a byte. Another search from such
// a source only has to grow them.
#pragma once

#include "quality/bfs.hpp"

namespace lexcore {

class Landmarks {
 public:
  static constexpr u64 kKept = 8;
  static constexpr u64 kBytesPerVertex = Bfs::kBytesPerVertex + kKept + 1;

  Landmarks(Region& region, Budget& budget, u64 most_size);

  /// Forgets all distances, as another region requires.
  void clear();
  /// As Bfs::run(). The sizes must not fall. `queue` is scratch for `size` vertices.
  u32 search(u32 source, u32 size, u32* queue);

  /// Calls `use` with a pointer to the distances of the last search, of whatever type they are.
  template <class Use>
  auto with_distances(const Use& use) const {
    return grown_ != nullptr ? use(grown_) : use(bfs_.distances());
  }

 private:
  static constexpr u8 kFar = 255;
  /// Growing beats a new search while at most one vertex in so many is new.
  static constexpr u32 kVerticesPerNew = 4;

  struct Kept {
    Array<u8> distances;
    u32 source = kNone;
    u32 size = 0;
    u64 last_use = 0;
  };

  /// Returns the eccentricity, or kFar if that is too large.
  u8 grow(Kept& kept, u32 size, u32* queue);

  Region& region_;
  Bfs bfs_;
  Array<u32> seeds_;
  std::array<Kept, kKept> kept_;
  const u8* grown_ = nullptr;
  u64 searches_ = 0;
};

}  // namespace lexcore
