// Distances from one vertex, kept right while the prefix grows.
//
// New vertices only shorten paths, so each step starts from them and passes on what fell, nearest
// first. A vertex's list is read once for each step that lowers its distance.
#pragma once

#include "quality/measures.hpp"
#include "quality/region.hpp"

namespace lexcore {

class IncrementalBfs {
 public:
  static constexpr u64 kBytesPerVertex = 16;

  IncrementalBfs(Region& region, Budget& budget, u64 most_size);

  /// Starts again, from this vertex of the first `size`.
  void aim(u32 source, u32 size);
  void grow(u32 size);

  [[nodiscard]] u32 eccentricity() const { return reached_ < size_ ? kUnreachable : longest_; }
  /// The first of the farthest vertices.
  [[nodiscard]] u32 farthest() const;

 private:
  void set_distance(u32 vertex, u32 distance);
  void spread(u32 seeds);

  Region& region_;
  Array<u32> distances_;
  Array<u32> counts_;  ///< Of the vertices at each distance.
  Array<u32> seeds_;
  Array<u32> queue_;
  u32 size_ = 0;
  u32 reached_ = 0;
  u32 longest_ = 0;
};

}  // namespace lexcore
