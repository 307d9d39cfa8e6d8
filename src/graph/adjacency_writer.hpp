// Sorts neighbour lists, drops their repeats, and appends them to a file as slabs.
#pragma once

#include "graph/adjacency.hpp"

namespace lexcore {

/// The index of the first list after the slab that starts at list `first`.
u64 slab_end(std::span<const u64> starts, u64 first);

class AdjacencyWriter {
 public:
  /// Hears of each list in order. Its entry in `Lists::starts` is no longer needed by then.
  using Written = std::function<void(StorageId vertex, u32 degree, u64 offset)>;

  AdjacencyWriter(Resources& resources, std::shared_ptr<File> file, u64 base, bool weighted,
                  Written written);

  /// The lists must follow on from the last ones, and are left in disorder. Weighted lists must
  /// hold no repeats.
  void append(const Lists& lists);
  Adjacency finish();

 private:
  struct Encoded;
  void encode(const Lists& lists, Encoded& slab) const;
  void write(const Encoded& slab);

  Resources& resources_;
  Written written_;
  Adjacency adjacency_;
  u64 slabs_ = 0;
};

}  // namespace lexcore
