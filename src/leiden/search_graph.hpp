// A graph as a search reads it. Its nodes are the vertices, or clusters of them that move as one.
//
// Invariant: every arc has a twin of the same weight, and no node has a loop. Weights are integers,
// so their sums do not depend on the order of adding. They are at least 1, unless the graph is
// signed. In a directed graph an edge weighs as much as its arcs both ways, and direction lives on
// in the nodes' masses.
//
// Cost: the lists are read a slab at a time, and nothing is held in memory for each node.
#pragma once

#include "graph/adjacency.hpp"
#include "leiden/totals.hpp"

namespace lexcore {

struct SmallGraph;

struct NodeList {
  Totals totals;
  u64 degree;
};

struct ListFile {
  const File* file = nullptr;
  u64 base = 0;  ///< The first list's offset.
};

class SearchGraph {
 public:
  explicit SearchGraph(GraphKind kind) : kind_(kind) {}
  virtual ~SearchGraph() = default;

  [[nodiscard]] GraphKind kind() const { return kind_; }
  [[nodiscard]] bool is_signed() const { return kind_ == GraphKind::signed_weights; }

  /// One more than there are slabs.
  [[nodiscard]] virtual std::span<const SlabStart> starts() const = 0;
  [[nodiscard]] virtual u64 max_degree() const = 0;

  /// The slab's lists, one after another. They may or may not be in `buffer`.
  virtual std::span<const u8> fetch(u64 slab, Array<u8>& buffer, Budget& budget) const = 0;
  /// Where fetch() reads from, if it reads a file and has that to itself.
  [[nodiscard]] virtual ListFile list_file() const { return {}; }
  /// The end of the list at `code`.
  [[nodiscard]] virtual const u8* skip(const u8* code) const = 0;
  /// Expands the node's list, which is at `code`, and moves past it. A graph whose weights are all
  /// 1 leaves `weights` as they are: see ArcBuffer.
  virtual NodeList decode(StorageId node, const u8*& code, StorageId* targets,
                          u64* weights) const = 0;

  /// Its lists, if it holds them so.
  [[nodiscard]] virtual const SmallGraph* in_plain_arrays() const { return nullptr; }

  /// Says that the slab will soon be fetched, out of order, so that the device can start on it.
  void expect(u64 slab) const {
    const auto [file, base] = list_file();
    const u64 offset = starts()[slab].offset;
    if (file != nullptr) file->expect_read(base + offset, starts()[slab + 1].offset - offset);
  }

  [[nodiscard]] u64 slabs() const { return starts().size() - 1; }
  [[nodiscard]] u64 nodes() const { return starts().back().vertex; }
  [[nodiscard]] u64 arcs() const { return starts().back().arc; }
  [[nodiscard]] u64 arcs_in(u64 slab) const { return starts()[slab + 1].arc - starts()[slab].arc; }
  [[nodiscard]] IdRange<StorageId> nodes_of(u64 slab) const {
    return {starts()[slab].vertex, starts()[slab + 1].vertex};
  }

 private:
  GraphKind kind_;
};

/// Room for one graph's decoded arcs. The weights start as 1, so unit weights cost no decoding.
struct ArcBuffer {
  static constexpr u64 kBytesPerArc = sizeof(StorageId) + sizeof(u64);

  ArcBuffer(Budget& budget, u64 arcs)
      : targets(budget, arcs, Contents::anything), weights(budget, arcs, 1) {}

  Array<StorageId> targets;
  Array<u64> weights;
};

/// One node's arcs.
struct NodeArcs {
  StorageId node;
  Totals totals;
  std::span<const StorageId> targets;
  const u64* weights;
};

/// Several lists that are decoded together, so that what their targets index can be fetched from
/// memory all at once. A list at a time, each would wait for its own cache misses.
class ListBatch {
 public:
  /// `ahead` has 4 bytes for each node, which will be looked up for the targets. It may be null.
  ListBatch(const SearchGraph& graph, const u32* ahead, Budget& budget)
      : graph_(graph),
        ahead_(graph.nodes() > kMostCachedNodes ? ahead : nullptr),
        most_arcs_(ahead_ == nullptr ? 0 : kMostArcs),
        arcs_(budget, graph.max_degree() + most_arcs_) {}

  /// Decodes the list at `code`, and moves past it. Returns whether there is room for another.
  bool add(StorageId node, const u8*& code) {
    StorageId* targets = arcs_.targets.data() + arc_count_;
    u64* weights = arcs_.weights.data() + arc_count_;
    const NodeList list = graph_.decode(node, code, targets, weights);
    lists_[count_++] = {node, list.totals, {targets, list.degree}, weights};
    arc_count_ += list.degree;
    return arc_count_ < most_arcs_ && count_ < lists_.size();
  }

  /// The lists since the last call. They last until the next add().
  std::span<const NodeArcs> take() {
    const auto targets = arcs_.targets.span().first(std::exchange(arc_count_, 0));
    if (ahead_ != nullptr) {
      for (const StorageId target : targets) prefetch(ahead_ + target);
    }
    return {lists_.data(), std::exchange(count_, 0)};
  }

 private:
  static constexpr u64 kMostCachedNodes = 1 << 17;
  static constexpr u64 kMostArcs = 512;
  static constexpr u64 kMostLists = 32;

  const SearchGraph& graph_;
  const u32* ahead_;
  u64 most_arcs_;
  ArcBuffer arcs_;
  u64 arc_count_ = 0;
  std::array<NodeArcs, kMostLists> lists_{};
  u64 count_ = 0;
};

/// One thread's way through a slab, a list at a time.
class ListCursor {
 public:
  /// For `ahead`, see ListBatch. With it, a node may be tested before earlier ones are visited.
  ListCursor(const SearchGraph& graph, Budget& budget, const u32* ahead = nullptr)
      : graph_(graph), budget_(budget), batch_(graph, ahead, budget) {}

  static u64 bytes(const SearchGraph& graph) {
    return 2 * ArcBuffer::kBytesPerArc * (graph.max_degree() + kSlabItems);
  }

  /// Calls `visit(arcs)` for each node of the slab that `is_wanted(node)`. If none is, the slab is
  /// not read.
  template <class Test, class Visit>
  void for_each(u64 slab, const Test& is_wanted, const Visit& visit) {
    const u8* code = nullptr;
    u64 unwanted = 0;
    for (const StorageId node : graph_.nodes_of(slab)) {
      if (!is_wanted(node)) {
        ++unwanted;
        continue;
      }
      if (code == nullptr) code = graph_.fetch(slab, code_, budget_).data();
      for (; unwanted > 0; --unwanted) code = graph_.skip(code);
      if (batch_.add(node, code)) continue;
      for (const NodeArcs& arcs : batch_.take()) visit(arcs);
    }
    for (const NodeArcs& arcs : batch_.take()) visit(arcs);
  }

  template <class Visit>
  void for_each(u64 slab, const Visit& visit) {
    for_each(
        slab, [](StorageId) { return true; }, visit);
  }

 private:
  const SearchGraph& graph_;
  Budget& budget_;
  Array<u8> code_;
  ListBatch batch_;
};

/// Calls `visit(cursor, slab)` for every slab, on all threads that the budget has room for.
template <class Visit>
void for_each_slab(const SearchGraph& graph, Resources& resources, const Visit& visit,
                   const u32* ahead = nullptr) {
  std::vector<PerWorker<std::optional<ListCursor>>> cursors(
      std::min<u64>(graph.slabs(), threads_with(resources.budget, ListCursor::bytes(graph))));
  parallel_for(static_cast<unsigned>(cursors.size()), graph.slabs(),
               [&](u64 slab, unsigned worker) {
                 if (!cursors[worker]) cursors[worker].emplace(graph, resources.budget, ahead);
                 visit(*cursors[worker], slab);
                 resources.monitor.advance(graph.arcs_in(slab));
               });
}

/// The same with `visit(arcs)` for every node.
template <class Visit>
void for_each_node(const SearchGraph& graph, Resources& resources, const Visit& visit,
                   const u32* ahead = nullptr) {
  const auto visit_slab = [&](ListCursor& cursor, u64 slab) { cursor.for_each(slab, visit); };
  for_each_slab(graph, resources, visit_slab, ahead);
}

/// Reads a slab of a file into `buffer`, which grows to hold it.
inline std::span<const u8> read_slab(const File& file, u64 offset, u64 bytes, Array<u8>& buffer,
                                     Budget& budget) {
  buffer.ensure(budget, round_up(bytes, kPage), Contents::anything);
  file.read_at(offset, buffer.data(), bytes);
  return buffer.span().first(bytes);
}

}  // namespace lexcore
