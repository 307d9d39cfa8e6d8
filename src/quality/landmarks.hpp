// Searches of a growing prefix that start from the same few vertices again and again.
//
// The distances from the latest sources are kept, a byte each, where they are small enough. A
// search from one of those then only passes on what the new vertices have shortened.
#pragma once

#include "quality/bfs.hpp"

namespace lexcore {

class Landmarks {
 public:
  static constexpr u64 kKept = 8;
  static constexpr u64 kBytesPerVertex = Bfs::kBytesPerVertex + kKept;

  Landmarks(Region& region, Budget& budget, u64 most_size);

  /// For another region.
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
  std::array<Kept, kKept> kept_;
  const u8* grown_ = nullptr;
  u64 searches_ = 0;
};

}  // namespace lexcore
