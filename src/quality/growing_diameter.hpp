// The exact diameters of some prefixes of a region, from the shortest on.
//
// Distances only fall as the prefix grows. So the bounds that closed the vertices of one prefix
// serve as their reaches in the next (see open_vertices.hpp), and few but the new vertices are
// open. Single searches close those while that is cheap, and batches of searches close the rest.
//
// Cost: a few searches for each prefix on most graphs.
#pragma once

#include <optional>

#include "quality/landmarks.hpp"
#include "quality/multi_source_bfs.hpp"
#include "quality/open_vertices.hpp"

namespace lexcore {

class GrowingDiameter {
 public:
  GrowingDiameter(Region& region, Budget& budget, u64 most_size);
  static u64 bytes(u64 most_size) {
    return (Landmarks::kBytesPerVertex + OpenVertices::kBytesPerVertex + 3 * sizeof(u32)) *
               most_size +
           MultiSourceBfs::bytes(most_size);
  }

  /// Forgets the prefixes so far, and allows this much work for those to come. `known` is the size
  /// of a shorter prefix whose diameter the caller will learn in another way, or 0.
  void restart(u64 work, u32 known);
  /// The results hold only if the diameter of the `known` prefix is at most this.
  [[nodiscard]] u32 assumed() const { return assumed_; }
  /// The diameter of the first `size` vertices, which have `edges` between them. Nothing if the
  /// work is spent.
  std::optional<u32> measure(u32 size, u64 edges);

 private:
  [[nodiscard]] u32 longest() const { return open_.target(); }
  [[nodiscard]] bool is_known(u32 vertex) const { return open_.eccentricity(vertex).is_exact(); }
  [[nodiscard]] bool is_spent(u64 to_come = 0) const {
    return region_.work() + to_come >= deadline_;
  }
  void search_from(u32 source);
  /// Searches, and returns whether that closed vertices at least as cheaply as batches would.
  bool search_pays(u32 source);
  /// These two return false if the work is spent.
  bool close_singly(bool tries_remote);
  bool close_in_batches();
  /// The most central of a vertex and its neighbours. A search from there closes more vertices.
  u32 most_central_near(u32 vertex);

  Region& region_;
  Landmarks landmarks_;
  MultiSourceBfs multi_source_;
  OpenVertices open_;
  Array<u32> carried_;  ///< The reaches that the last prefix left.
  Array<u32> degrees_;  ///< In the region.
  Array<u32> scratch_;
  std::vector<u32> centres_;  ///< The central vertices that the last prefix searched from.
  u64 deadline_ = 0;
  u32 known_ = 0;
  u32 assumed_ = kUnreachable;
  u32 size_ = 0;
  u32 end_ = 0;                  ///< One end of the longest path found.
  bool needed_batches_ = false;  ///< Whether the last prefix did.
};

}  // namespace lexcore
