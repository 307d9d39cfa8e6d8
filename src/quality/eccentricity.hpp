// The paper's extensions: the mean eccentricity of a region, and paths with lengths.
//
// Invariant: each vertex's eccentricity lies between its two bounds, which every search narrows
// (see narrowed_eccentricity). Searches start in turn from the most remote and the most central
// vertex whose eccentricity is unknown. They end when no such vertex can change the result.
//
// Cost: one search from every vertex at worst. With weights it is Dijkstra's search. Without them
// it is breadth-first, from up to 256 vertices at a time.
#pragma once

#include "quality/bfs.hpp"
#include "quality/multi_source_bfs.hpp"

namespace lexcore {

/// Dijkstra's algorithm on a binary heap.
class Dijkstra {
 public:
  Dijkstra(Region& region, Budget& budget, u64 most_size);

  /// The source's eccentricity, which is infinite if the region is not connected.
  double run(u32 source, u32 size);
  [[nodiscard]] double distance(u32 vertex) const { return distances_[vertex]; }

 private:
  void put(u32 slot, u32 vertex);
  void lift(u32 slot, u32 vertex);
  u32 pop();

  Region& region_;
  Array<double> distances_;
  Array<u32> heap_;
  Array<u32> slots_;
  u32 heap_size_ = 0;
};

class EccentricitySearch {
 public:
  EccentricitySearch(Region& region, Budget& budget, u64 most_size, bool weighted);
  static u64 bytes(u64 most_size) { return 32 * most_size + MultiSourceBfs::bytes(most_size); }

  /// Stops after `work`, though never before one search.
  Bounds<double> measure(u32 size, Paths paths, u64 work);

 private:
  template <class Search>
  bool search_from(Search& search, u32 source, u32 size);
  [[nodiscard]] u32 next_source(u32 size, Paths paths, bool is_remote) const;
  void search_in_batches(u32 size, u64 deadline);

  Region& region_;
  std::optional<Dijkstra> weighted_;
  std::optional<Bfs> plain_;
  std::optional<MultiSourceBfs> multi_source_;
  Array<Bounds<double>> bounds_;
};

}  // namespace lexcore
