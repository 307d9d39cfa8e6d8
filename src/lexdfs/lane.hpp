// One LexDFS traversal, advanced a vertex at a time.
//
// Invariant. Only the order of the paper's labels matters, so one integer, a stamp, stands for
// each: among unvisited vertices, a larger stamp means a larger label, or an equal label and a
// higher priority. Visiting a vertex puts the clock at the front of its unvisited neighbours'
// labels. That lifts them above all others and keeps their order, so they get fresh stamps in the
// order of their old ones. The next vertex is the unvisited one with the largest stamp.
//
// One array holds it all: [0, n) is the visit time of a visited vertex, the next range is the
// priority of a vertex with an empty label, and counted stamps follow.
//
// The stack lists vertices by rising stamp, and keeps stale entries until they are popped. Nearly
// all go stale, so a full stack simply sheds all but its top. If the traversal ever backs up that
// far, a scan of the stamps finds the entries that are still live and puts them on the external
// stack, which lies below everything pushed later.
//
// A bitmap repeats which vertices are visited. Late in a run nearly all neighbours are, and it
// rules those out without a cache miss on their stamps.
//
// Cost. O(m log D) for largest degree D. A scan is O(n) and follows Omega(n) pushes.
#pragma once

#include "base/bitmap.hpp"
#include "base/kernels.hpp"
#include "graph/graph_file.hpp"
#include "storage/external_stack.hpp"

namespace lexcore {

/// Stamp is u32 where stamp_limit() fits, else u64.
u64 stamp_limit(const GraphFile& graph, const Caps& caps);

/// Buffers that the lanes of one thread share.
template <class Stamp>
struct LaneScratch {
  /// A stamp, then its vertex.
  using Entry = std::conditional_t<sizeof(Stamp) == 4, u64, Wide>;

  LaneScratch(const GraphFile& graph, Resources& resources);
  static u64 bytes(const GraphFile& graph);

  Array<Entry> entries;
  Array<u32> keys;
};

template <class Stamp>
class Lane {
 public:
  /// `leaves` marks some of the vertices that have at most one neighbour.
  Lane(const GraphFile& graph, const Bitmap& leaves, StackStore& stacks,
       LaneScratch<Stamp>& scratch);
  static u64 bytes(const GraphFile& graph, const Caps& caps);

  /// Visits the run's first vertex. The graph must have one.
  void start(u64 seed, u64 run);

  /// The vertex visited last.
  [[nodiscard]] StorageId current() const { return current_; }
  /// Room for its neighbours.
  [[nodiscard]] StorageId* neighbours() { return neighbours_.data(); }
  /// Takes note that `degree` neighbours are there, and may drop those that are visited.
  void accept_neighbours(u64 degree) {
    listed_ = degree;
    arcs_left_ -= degree;
    if (is_late()) listed_ = keep_unmarked_(visited_.words(), as_words(neighbours_.data()), degree);
  }
  void prefetch_stamps() const {
    const auto stamps = stamps_.view();
    for (const StorageId vertex : neighbours_.span().first(listed_)) prefetch(&stamps[vertex]);
    // A store that misses holds up every later one.
    for (const u64 ahead : kHotEntriesAhead) prefetch(hot_.data() + top_ + ahead);
  }

  /// Labels the neighbours of current() and visits the next vertex, and on past any leaves, which
  /// have no one left to label. Returns false if all were visited.
  bool advance() {
    if (clock_ == vertices_) return false;
    const u64 count = keep_unvisited(std::exchange(listed_, 0));
    if (sizeof(Stamp) == 4 && count <= kRankLimit) {
      relabel_by_ranking(count);
    } else {
      relabel_by_sorting(count);
    }
    while (clock_ < vertices_) {
      const StorageId vertex = top_ > 0 ? hot_[--top_] : back_up();
      if (visited_.test(vertex)) continue;
      const Stamp stamp = stamps_[vertex];
      visit(vertex);
      if (stamp < first_counted_ || !leaves_.test(vertex)) return true;
    }
    return false;
  }
  [[nodiscard]] u64 visits() const { return clock_; }
  [[nodiscard]] const Bitmap& visited() const { return visited_; }

  /// Each vertex's visit time, once advance() has returned false.
  std::span<const u32> times();
  [[nodiscard]] u64 components() const { return components_; }

 private:
  using Entry = typename LaneScratch<Stamp>::Entry;

  static constexpr std::array<u64, 3> kHotEntriesAhead{64, 80, 96};

  void visit(StorageId vertex) {
    LEXCORE_INVARIANT(stamps_[vertex] >= vertices_);
    stamps_[vertex] = clock_++;
    visited_.set(vertex);
    current_ = vertex;
  }

  /// Whether few of the arcs yet to be read lead to an unvisited vertex. Each edge takes one stamp.
  [[nodiscard]] bool is_late() const {
    constexpr u64 kArcsPerUsefulOne = 8;
    return kArcsPerUsefulOne * (last_stamp_ - next_stamp_) < arcs_left_;
  }

  /// Moves the unvisited neighbours to the front, and notes the low halves of their stamps.
  u64 keep_unvisited(u64 degree) {
    const auto stamps = stamps_.view();
    StorageId* list = neighbours_.data();
    u32* keys = scratch_.keys.data();
    const Stamp vertices = vertices_;
    u64 count = 0;
    for (u64 i = 0; i < degree; ++i) {
      const StorageId vertex = list[i];
      const Stamp stamp = stamps[vertex];
      keys[count] = static_cast<u32>(stamp);
      list[count] = vertex;
      count += static_cast<u64>(stamp >= vertices);
    }
    return count;
  }

  void relabel_by_ranking(u64 count) {
    std::array<u32, kRankLimit + 16> ranks;
    const auto stamps = stamps_.view();
    const StorageId* unvisited = neighbours_.data();
    rank_(scratch_.keys.data(), count, ranks.data());
    if (top_ + count > hot_capacity_) shed();
    StorageId* pushed = &hot_[top_];
    const Stamp first = next_stamp_;
    for (u64 i = 0; i < count; ++i) {
      const StorageId vertex = unvisited[i];
      const u32 rank = ranks[i];
      pushed[rank] = vertex;
      stamps[vertex] = first + rank;
    }
    top_ += count;
    next_stamp_ = first + static_cast<Stamp>(count);
  }

  void relabel_by_sorting(u64 count);
  void shed();
  StorageId back_up();
  void recover(Stamp low, Stamp high);

  const GraphFile& graph_;
  const Bitmap& leaves_;
  LaneScratch<Stamp>& scratch_;
  decltype(Kernels::rank) rank_ = kernels().rank;
  decltype(Kernels::keep_unmarked) keep_unmarked_ = kernels().keep_unmarked;
  Stamp vertices_;
  Stamp first_counted_;
  u64 last_stamp_;
  u64 hot_capacity_;
  Array<Stamp, StorageId> stamps_;

  Bitmap visited_;

  Array<StorageId> neighbours_;
  u64 listed_ = 0;

  u64 arcs_left_ = 0;
  Array<StorageId> hot_;
  ExternalStack cold_;
  u64 cold_pops_ = 0;
  u64 top_ = 0;
  Stamp clock_ = 0;
  Stamp next_stamp_ = 0;
  Stamp hot_floor_ = 0;  ///< Live stamps below this are on the cold stack, or are priorities.
  bool has_shed_ = false;
  StorageId current_{};
  u64 components_ = 0;
};

}  // namespace lexcore
