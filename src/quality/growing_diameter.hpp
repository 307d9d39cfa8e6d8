// The exact diameters of some prefixes of a region, from the shortest on.
//
// Invariant: any two vertices are within the `reach` of one of them. Distances only fall as the
// prefix grows, so reaches carry over, and only those above the longest path found are open. They
// are closed as in DiameterSearch: by single searches from remote and central vertices while those
// pay, and then by 256 at a time, from the open vertices or their most central neighbours.
//
// Cost: a few searches for each prefix on most graphs.
#pragma once

#include <optional>

#include "quality/landmarks.hpp"
#include "quality/multi_source_bfs.hpp"

namespace lexcore {

class GrowingDiameter {
 public:
  GrowingDiameter(Region& region, Budget& budget, u64 most_size);
  static u64 bytes(u64 most_size) {
    return (Landmarks::kBytesPerVertex + 6 * sizeof(u32)) * most_size +
           MultiSourceBfs::bytes(most_size);
  }

  /// Forgets the prefixes so far, and allows this much work for those to come. `known` is the size
  /// of a shorter prefix whose diameter the caller will learn otherwise, or 0.
  void restart(u64 work, u32 known);
  /// The results hold only if that diameter is at most this.
  [[nodiscard]] u32 assumed() const { return assumed_; }
  /// Of the first `size` vertices, which have `edges` between them. Nothing if the work is spent.
  std::optional<u32> measure(u32 size, u64 edges);

 private:
  [[nodiscard]] u32 bound(u32 vertex) const { return std::min(uppers_[vertex], reaches_[vertex]); }
  [[nodiscard]] bool is_spent(u64 to_come = 0) const {
    return region_.work() + to_come >= deadline_;
  }
  /// The lower, the more central.
  [[nodiscard]] u64 centrality(u32 vertex) const {
    return pack(lowers_[vertex], ~degrees_[vertex]);
  }
  [[nodiscard]] bool is_known(u32 vertex) const { return lowers_[vertex] == uppers_[vertex]; }
  void search_from(u32 source);
  template <class Distance>
  void narrow(const Distance* distances, u32 eccentricity);
  /// From the source of the last search, whose eccentricity must be the longest.
  [[nodiscard]] u32 farthest() const;
  [[nodiscard]] u32 most_remote() const;
  [[nodiscard]] u32 most_central() const;
  /// Searches, and returns whether that did as much as its share of a few batches would.
  bool search_pays(u32 source);
  /// These two return false if the work is spent.
  bool close_singly(bool tries_remote);
  bool close_in_batches();
  /// Goes back to the reaches that were carried over, if those leave fewer open.
  void reconsider_carried();
  /// The neighbour whose search is likely to close most, or the vertex itself.
  u32 stand_in(u32 vertex);
  /// A neighbour's eccentricity is at most one more.
  void spread_uppers(std::span<const MultiSourceBfs::Source> sources);

  Region& region_;
  Landmarks landmarks_;
  MultiSourceBfs multi_source_;
  Array<u32> lowers_;  ///< This and the next bound the eccentricities in this prefix.
  Array<u32> uppers_;
  Array<u32> reaches_;
  Array<u32> carried_;  ///< The reaches that the last prefix left.
  Array<u32> degrees_;  ///< In the region.
  Array<u32> listed_;
  std::vector<u32> centres_;  ///< Of the last prefix.
  u64 deadline_ = 0;
  u32 known_ = 0;
  u32 assumed_ = kUnreachable;
  u32 size_ = 0;
  u32 longest_ = 0;  ///< Of the paths found in this prefix.
  u32 end_ = 0;      ///< Of that path.
  u32 open_ = 0;
  bool needed_batches_ = false;  ///< The last prefix did.
};

}  // namespace lexcore
