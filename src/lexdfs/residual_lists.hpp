// The neighbour lists for traversals of a graph that does not fit in memory.
//
// Some lists are held, and the others are read from the file. A vertex that every running traversal
// has visited is spent: neither its list nor its place in other lists is needed again. So from time
// to time the traversals pause, and one scan of the file fills the memory anew with the residual
// graph, which lacks those vertices. LexDFS takes hubs first, so on a graph with hubs the rest soon
// fits whole. Weights are never held.
//
// A scan is made when the reads that it would have spared have cost as much as it does.
#pragma once

#include <optional>

#include "base/bitmap.hpp"
#include "graph/list_cache.hpp"
#include "lexdfs/list_choice.hpp"

namespace lexcore {

struct RunProgress {
  const Bitmap* visited;
  StorageId current;  ///< Visited, but its list is yet to be read.
};

class ResidualLists {
 public:
  /// Takes at most `bytes` of the budget, which must cover least_bytes() for one thread.
  ResidualLists(const GraphFile& graph, Resources& resources, u64 bytes, unsigned threads);

  static u64 least_bytes(const GraphFile& graph, unsigned threads);

  /// Prepares for new traversals. The first call marks the vertices with at most one neighbour.
  void restart(Bitmap& leaves);
  /// How many reads the traversals may make between two calls of review().
  [[nodiscard]] u64 reads_per_review() const { return scan_cost_; }
  /// Holds other lists, if that pays. The traversals must stand still.
  void review(std::span<const RunProgress> runs);

  [[nodiscard]] const GraphFile& graph() const { return graph_; }
  [[nodiscard]] const File& direct_file() const { return direct_; }

  void prefetch_offset(StorageId vertex) const { prefetch(&places_[vertex]); }
  /// Null if the list is not in memory.
  [[nodiscard]] const u8* resident(StorageId vertex) const {
    const u32 place = places_[vertex];
    return place < kOnDisk ? held_.data() + (u64{place} << grain_bits_) : nullptr;
  }
  /// Where a list that is not in memory lies. The extent may be a little too long.
  [[nodiscard]] FileExtent extent(StorageId vertex) const;

 private:
  static constexpr u32 kOnDisk = u32{1} << 31;

  [[nodiscard]] u64 grains(u64 bytes) const { return ((bytes - 1) >> grain_bits_) + 1; }
  /// Sets spent_ and live_bytes_, and returns how many visits the runs have made.
  ByLength take_census(std::span<const RunProgress> runs);
  /// What the live lists would take in memory, from a sample of the slabs.
  [[nodiscard]] ByLength estimate_bytes(const Bitmap* spent) const;
  /// Either pointer may be null.
  void hold(const ByLength& shares, const Bitmap* spent, Bitmap* leaves);

  const GraphFile& graph_;
  Resources& resources_;
  unsigned threads_;
  u64 scan_cost_;  ///< In reads.
  Bitmap spent_;
  /// In held_, in grains. Or kOnDisk, with the list's offset in its slab and its length.
  Array<u32, StorageId> places_;
  Array<u32> first_slabs_;  ///< Of each block of vertices.
  Array<u8> held_;
  unsigned grain_bits_ = 0;
  File direct_;

  struct ListBytes {
    ByLength in_file;
    ByLength in_memory;
  };
  std::optional<ListBytes> whole_lists_;  ///< With no vertex spent. The first restart() finds it.

  ByLength live_bytes_{};  ///< In the file, of the vertices that are not spent.
  ByLength held_shares_{};
  ByLength visits_{};          ///< Up to the last review.
  ByLength opening_visits_{};  ///< Up to the first review of the last traversals.
  u64 reviews_ = 0;            ///< Of these traversals.
  u64 reviews_since_scan_ = 0;
  bool holds_opening_ = false;
};

}  // namespace lexcore
