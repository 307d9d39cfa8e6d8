// Sorts neighbour lists, drops their repeats, and appends them to a file as slabs.
#pragma once

#include "graph/adjacency.hpp"

namespace lexcore {

/// The index of the first list after the slab that starts at list `first`.
u64 slab_end(std::span<const u64> starts, u64 first);

/// What is known of the weights and directions that were written.
struct WeightFacts {
  std::optional<WeightTable> table;  ///< Nothing if they are too many.
  u64 directed_arcs = 0;
  bool has_negative = false;
};

class AdjacencyWriter {
 public:
  /// Hears of each list in order. Its entry in `Lists::starts` is no longer needed by then.
  using Written = std::function<void(StorageId vertex, u32 degree, u64 offset)>;

  AdjacencyWriter(Resources& resources, std::shared_ptr<File> file, u64 base, WeightCoding coding,
                  Written written);

  /// The lists must follow on from the last ones, and are left in disorder.
  ///
  /// Any weights and directions come in one of two ways. They are in `outward` and `inward`, and
  /// then no list may hold a repeat. Or those are null, and the neighbours are tagged; of repeats,
  /// each direction then keeps its largest code.
  void append(const Lists& lists);
  Adjacency finish();
  [[nodiscard]] WeightFacts facts() const;

 private:
  struct Encoded;
  void encode(const Lists& lists, Encoded& slab);
  u8* encode_tagged(std::span<const StorageId> list, Encoded& slab, u8* out) const;
  u8* encode_weighted(const Lists& lists, u64 i, Encoded& slab, u8* out) const;
  void note_weights(const Lists& lists, const Encoded& slab);
  void enter(Encoded& slab);

  Resources& resources_;
  Written written_;
  Adjacency adjacency_;
  u64 slabs_ = 0;
  WeightCensus census_;
  std::atomic<u64> directed_arcs_ = 0;
  std::atomic<bool> has_negative_ = false;
};

}  // namespace lexcore
