// Local moves in a fixed order, with the looking done in parallel.
//
// Items go in blocks. All threads first ask which items of a block would move, against the state
// before the block; one thread then asks those again, in order, and moves them. Most items stay, so
// most of the work is parallel, and the result does not depend on the threads.
#pragma once

#include <functional>

#include "graph/list_store.hpp"

namespace lexcore {

/// One thread's count of a vertex's or a group's edges to each cluster.
class Tally {
 public:
  static constexpr u64 kBytesPerCluster = 12;

  Tally(const ListStore& lists, Budget& budget, u64 clusters)
      : reader(lists, budget), counts_(budget, clusters), touched_(budget, clusters + 1) {}

  void add(ClusterId cluster, u64 amount = 1) {
    touched_[size_] = cluster;
    size_ += counts_[cluster] == 0 ? 1 : 0;
    counts_[cluster] += amount;
  }
  void clear() {
    for (const ClusterId cluster : touched()) counts_[cluster] = 0;
    size_ = 0;
  }
  [[nodiscard]] u64 operator[](ClusterId cluster) const { return counts_[cluster]; }
  [[nodiscard]] std::span<const ClusterId> touched() const { return touched_.span().first(size_); }

  ListReader reader;

 private:
  Array<u64, ClusterId> counts_;
  Array<ClusterId> touched_;
  u64 size_ = 0;
};

class Mover {
 public:
  /// Takes a Tally for each thread that a third of the free memory allows.
  Mover(const ListStore& lists, Resources& resources, u64 clusters);

  /// `choose(item, tally)` gives the item's new cluster, or kNoCluster, and may only read. Returns
  /// how many items moved.
  u64 sweep(u64 items, const std::function<ClusterId(u32, Tally&)>& choose,
            const std::function<void(u32 item, ClusterId cluster, Tally&)>& move);

  /// Calls `visit(item, tally)` on all threads.
  void for_each(u64 first, u64 end, const std::function<void(u32, Tally&)>& visit);

  [[nodiscard]] Tally& tally() { return tallies_[0]; }

 private:
  std::vector<PerWorker<Tally>> tallies_;
  bool looks_first_;
};

}  // namespace lexcore
