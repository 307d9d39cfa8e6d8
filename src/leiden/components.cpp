#include "leiden/components.hpp"

#include <array>
#include <atomic>

namespace lexcore {
namespace {

/// A union-find for many threads. A parent is always lower than its child, so each set's root ends
/// up as its first node, whatever the timing.
class SharedSets {
 public:
  SharedSets(Budget& budget, u64 size) : parents_(identity<u32>(budget, size)) {}

  u32 find(u32 item) {
    while (true) {
      const u32 parent = link(item).load(std::memory_order_relaxed);
      if (parent == item) return item;
      const u32 grandparent = link(parent).load(std::memory_order_relaxed);
      if (grandparent == parent) return parent;
      link(item).store(grandparent, std::memory_order_relaxed);
      item = grandparent;
    }
  }

  /// Returns a recent root of the joined set.
  u32 unite(u32 a, u32 b) {
    while (true) {
      a = find(a);
      b = find(b);
      if (a == b) return a;
      if (a > b) std::swap(a, b);
      u32 expected = b;
      if (link(b).compare_exchange_weak(expected, a, std::memory_order_relaxed)) return a;
    }
  }

  /// Call it first.
  void unite_all(const Bitmap& items) {
    u32 root = kNone;
    for (u32 item = 0; item < parents_.size(); ++item) {
      if (!items.test(item)) continue;
      root = std::min(root, item);
      parents_[item] = root;
    }
  }

  /// Only to be prefetched.
  [[nodiscard]] const u32* address() const { return parents_.data(); }

  [[nodiscard]] bool has_parent(u32 item, u32 parent) {
    return link(item).load(std::memory_order_relaxed) == parent;
  }

 private:
  std::atomic_ref<u32> link(u32 item) { return std::atomic_ref(parents_[item]); }

  Array<u32> parents_;
};

/// One node for each cluster. A node in its anchor's set need not be read: an edge between two such
/// nodes joins nothing, and any other edge is seen from its other end.
class Anchors {
 public:
  /// `partition` may be null.
  Anchors(const SearchGraph& graph, const PartitionOf<StorageId>* partition, Budget& budget)
      : partition_(partition) {
    // Where the lists are longest, a node is most likely in the largest component.
    const auto mean_degree = [&](u64 slab) {
      return graph.arcs_in(slab) / (graph.starts()[slab + 1].vertex - graph.starts()[slab].vertex);
    };
    for (u64 slab = 1; slab < graph.slabs(); ++slab) {
      if (mean_degree(slab) > mean_degree(densest_slab)) densest_slab = slab;
    }
    without_cluster = static_cast<StorageId>(graph.starts()[densest_slab].vertex);
    if (partition == nullptr) return;
    firsts_ = {budget, partition->clusters, kNone};
    for (const StorageId node : partition->labels.indices()) {
      const ClusterId label = partition->labels[node];
      if (label < firsts_.size() && firsts_[label] == kNone) firsts_[label] = node;
    }
  }

  [[nodiscard]] u32 of(StorageId node) const {
    if (partition_ == nullptr) return without_cluster;
    const ClusterId label = partition_->labels[node];
    return label < firsts_.size() ? firsts_[label] : without_cluster;
  }

  u64 densest_slab = 0;
  StorageId without_cluster;  ///< The first node of that slab.

 private:
  const PartitionOf<StorageId>* partition_;
  Array<u32, ClusterId> firsts_;
};

using Partitions = std::initializer_list<const PartitionOf<StorageId>*>;

void join_along_edges(const SearchGraph& graph, Partitions partitions, const Bitmap* whole_part,
                      SharedSets& sets, Resources& resources) {
  const auto join_neighbours = [&](const NodeArcs& arcs) {
    constexpr u64 kBlock = 64;
    std::array<StorageId, kBlock> kept;  // NOLINT(*-member-init): it is filled before it is read.
    u32 root = arcs.node;
    for (u64 begin = 0; begin < arcs.targets.size(); begin += kBlock) {
      // Free of branches: whether an arc is cut cannot be predicted.
      u64 count = 0;
      for (u64 k = begin, end = std::min(begin + kBlock, arcs.targets.size()); k < end; ++k) {
        kept[count] = arcs.targets[k];
        count += static_cast<u64>(is_positive(arcs.weights[k]));
      }
      for (const PartitionOf<StorageId>* partition : partitions) {
        const auto labels = partition->labels.view();
        const ClusterId own = labels[arcs.node];
        for (const StorageId other : std::span(kept.data(), std::exchange(count, 0))) {
          kept[count] = other;
          count += static_cast<u64>(labels[other] == own);
        }
      }
      for (const StorageId other : std::span(kept.data(), count)) {
        if (!sets.has_parent(other, root)) root = sets.unite(root, other);
      }
    }
  };

  const PartitionOf<StorageId>* first = partitions.size() == 0 ? nullptr : *partitions.begin();
  const Anchors anchors(graph, first, resources.budget);
  const auto is_anchor = [&](StorageId node) { return node == anchors.without_cluster; };
  ListCursor(graph, resources.budget).for_each(anchors.densest_slab, is_anchor, join_neighbours);

  const auto may_join_more = [&](StorageId node) {
    if (whole_part != nullptr && whole_part->test(node)) return false;
    return sets.find(node) != sets.find(anchors.of(node));
  };
  const auto visit = [&](ListCursor& cursor, u64 slab) {
    cursor.for_each(slab, may_join_more, join_neighbours);
  };
  for_each_slab(graph, resources, visit,
                first == nullptr ? sets.address() : as_words(first->labels.data()));
}

}  // namespace

PartitionOf<StorageId> connected_parts(const SearchGraph& graph, Partitions partitions,
                                       Resources& resources, const Bitmap* whole_part) {
  SharedSets sets(resources.budget, graph.nodes());
  if (whole_part != nullptr) sets.unite_all(*whole_part);
  if (graph.nodes() > 0) join_along_edges(graph, partitions, whole_part, sets, resources);
  Array<ClusterId, StorageId> labels(resources.budget, graph.nodes(), Contents::anything);
  u32 parts = 0;
  for (const StorageId node : labels.indices()) {
    const StorageId root{sets.find(node)};
    labels[node] = root == node ? ClusterId{parts++} : labels[root];
  }
  return {std::move(labels), parts};
}

}  // namespace lexcore
