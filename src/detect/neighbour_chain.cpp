#include "detect/neighbour_chain.hpp"

#include "base/cancellation.hpp"

namespace lexcore {
namespace {

/// The weight between each two clusters that have any, by open addressing.
class PairWeights {
 public:
  PairWeights(Budget& budget, u64 pairs) : slots_(budget, capacity(pairs)) {}
  static u64 bytes(u64 pairs) { return capacity(pairs) * sizeof(Slot); }

  [[nodiscard]] u64 get(StorageId a, StorageId b) const {
    return slots_[find(key_of(a, b))].weight;
  }

  /// Returns the new weight.
  u64 add(StorageId a, StorageId b, u64 weight) {
    Slot& slot = slots_[find(key_of(a, b))];
    slot = {key_of(a, b), slot.weight + weight};
    return slot.weight;
  }

  /// Removes the pair and returns its weight, or 0.
  u64 take(StorageId a, StorageId b) {
    u64 hole = find(key_of(a, b));
    const u64 weight = slots_[hole].weight;
    if (weight == 0) return 0;
    // Later slots of the run move up, unless that would put them before their homes.
    for (u64 at = next(hole); slots_[at].weight != 0; at = next(at)) {
      if (distance(home(slots_[at].key), at) < distance(hole, at)) continue;
      slots_[hole] = slots_[at];
      hole = at;
    }
    slots_[hole] = {};
    return weight;
  }

 private:
  struct Slot {
    u64 key;
    u64 weight;  ///< 0 where it is empty.
  };

  static u64 capacity(u64 pairs) { return pairs + pairs / 2 + 2; }
  static u64 key_of(StorageId a, StorageId b) { return pack(std::min(a, b), std::max(a, b)); }
  [[nodiscard]] u64 home(u64 key) const {
    return static_cast<u64>(static_cast<__uint128_t>(mix(key)) * slots_.size() >> 64);
  }
  [[nodiscard]] u64 next(u64 at) const { return at + 1 == slots_.size() ? 0 : at + 1; }
  [[nodiscard]] u64 distance(u64 from, u64 to) const {
    return to >= from ? to - from : to + slots_.size() - from;
  }
  [[nodiscard]] u64 find(u64 key) const {
    u64 at = home(key);
    while (slots_[at].weight != 0 && slots_[at].key != key) at = next(at);
    return at;
  }

  Array<Slot> slots_;
};

/// Pairing heaps, nearest first, whose entries share one array. A heap is the index of its top.
class NeighbourHeaps {
 public:
  struct Entry {
    u64 weight;
    u64 volume;
    ClusterId leader;
    StorageId node;
    u32 child = kNone;
    u32 sibling = kNone;

    [[nodiscard]] Nearness nearness() const { return {weight, volume, leader}; }
  };

  NeighbourHeaps(Budget& budget, u64 entries) : entries_(budget, entries) {}

  Entry& operator[](u32 entry) { return entries_[entry]; }

  [[nodiscard]] u32 meld(u32 a, u32 b) {
    if (a == kNone || b == kNone) return a == kNone ? b : a;
    if (entries_[b].nearness().is_nearer_than(entries_[a].nearness())) std::swap(a, b);
    entries_[b].sibling = entries_[a].child;
    entries_[a].child = b;
    return a;
  }

  /// The heap without its top: its children are melded in pairs, and those from the last back.
  [[nodiscard]] u32 without_top(u32 heap) {
    u32 pairs = kNone;
    for (u32 first = entries_[heap].child; first != kNone;) {
      const u32 second = entries_[first].sibling;
      const u32 rest = second == kNone ? kNone : entries_[second].sibling;
      const u32 pair = meld(first, second);
      entries_[pair].sibling = pairs;
      pairs = pair;
      first = rest;
    }
    u32 result = kNone;
    while (pairs != kNone) {
      const u32 pair = pairs;
      pairs = std::exchange(entries_[pair].sibling, kNone);
      result = meld(result, pair);
    }
    return result;
  }

  /// Takes the heap apart, and calls `visit(entry)` for each, which may use it again.
  template <class Visit>
  void dissolve(u32 heap, const Visit& visit) {
    while (heap != kNone) {
      Entry& top = entries_[heap];
      if (const u32 child = top.child; child != kNone) {  // A rotation, so that no stack is needed.
        top.child = entries_[child].sibling;
        entries_[child].sibling = heap;
        heap = child;
      } else {
        visit(std::exchange(heap, top.sibling));
      }
    }
  }

 private:
  Array<Entry> entries_;
};

class NeighbourChain {
 public:
  /// Of each node, or of the cluster that it stands for.
  struct NodeState {
    StorageId parent;
    u32 heap;
    u32 entries;    ///< At most.
    u64 corrected;  ///< The last search that corrected an entry for it.
  };

  NeighbourChain(const SearchGraph& graph, Array<LinkedCluster, StorageId>& clusters,
                 Budget& budget)
      : clusters_(clusters),
        weights_(budget, graph.arcs() / 2),
        heaps_(budget, graph.arcs()),
        nodes_(budget, graph.nodes()),
        chain_(budget, graph.nodes()) {
    u32 used = 0;
    ListCursor cursor(graph, budget);
    for (u64 slab = 0; slab < graph.slabs(); ++slab) {
      cursor.for_each(slab, [&](const NodeArcs& arcs) {
        nodes_[arcs.node] = {arcs.node, kNone, static_cast<u32>(arcs.targets.size()), 0};
        for (u64 k = 0; k < arcs.targets.size(); ++k) {
          if (arcs.node < arcs.targets[k])
            weights_.add(arcs.node, arcs.targets[k], arcs.weights[k]);
          push(arcs.node, used++, arcs.targets[k], arcs.weights[k]);
        }
      });
    }
  }

  void run(MergeList& merges) {
    for (const StorageId start : nodes_.indices()) {
      for (u64 length = 0;;) {
        throw_if_cancelled();
        if (length == 0) chain_[length++] = find(start);
        const StorageId last = chain_[length - 1];
        const std::optional<StorageId> next = nearest(last);
        if (!next) break;
        if (length >= 2 && *next == chain_[length - 2]) {
          merge(last, *next, merges);
          length -= 2;
        } else {
          chain_[length++] = *next;
        }
      }
    }
  }

 private:
  StorageId find(StorageId node) {
    while (nodes_[node].parent != node) {
      nodes_[node].parent = nodes_[nodes_[node].parent].parent;
      node = nodes_[node].parent;
    }
    return node;
  }

  void push(StorageId owner, u32 entry, StorageId other, u64 weight) {
    heaps_[entry] = {weight, clusters_[other].volume, clusters_[other].leader, other};
    nodes_[owner].heap = heaps_.meld(nodes_[owner].heap, entry);
  }

  std::optional<StorageId> nearest(StorageId node) {
    ++searches_;
    for (u32& heap = nodes_[node].heap; heap != kNone;) {
      const u32 top = heap;
      const StorageId other = find(heaps_[top].node);
      const u64 weight = other == node ? 0 : weights_.get(node, other);
      if (heaps_[top].weight == weight && heaps_[top].volume == clusters_[other].volume)
        return other;
      heap = heaps_.without_top(top);
      // One corrected entry is enough for each neighbour.
      if (other == node || nodes_[other].corrected == searches_) continue;
      nodes_[other].corrected = searches_;
      push(node, top, other, weight);
    }
    return std::nullopt;
  }

  void merge(StorageId large, StorageId small, MergeList& merges) {
    if (nodes_[large].entries < nodes_[small].entries) std::swap(large, small);
    clusters_[large] = merges.add(clusters_[large], clusters_[small], weights_.take(large, small));
    nodes_[small].parent = large;
    heaps_.dissolve(nodes_[small].heap, [&](u32 entry) {
      const StorageId other = find(heaps_[entry].node);
      const u64 weight = other == large ? 0 : weights_.take(small, other);
      if (weight == 0) return;
      push(large, entry, other, weights_.add(large, other, weight));
      ++nodes_[large].entries;
    });
  }

  Array<LinkedCluster, StorageId>& clusters_;
  PairWeights weights_;
  NeighbourHeaps heaps_;
  Array<NodeState, StorageId> nodes_;
  Array<StorageId> chain_;
  u64 searches_ = 0;
};

}  // namespace

u64 neighbour_chain_bytes(const SearchGraph& graph) {
  if (graph.arcs() >= kNone) return ~u64{0} / 2;  // An entry's index has 32 bits.
  const u64 cursor =
      ArcBuffer::kBytesPerArc * (2 * graph.max_degree() + std::min(graph.arcs(), kSlabItems));
  return PairWeights::bytes(graph.arcs() / 2) + graph.arcs() * sizeof(NeighbourHeaps::Entry) +
         graph.nodes() * (sizeof(NeighbourChain::NodeState) + sizeof(StorageId) + sizeof(u64)) +
         cursor + 2 * kPage;
}

void finish_by_neighbour_chain(const SearchGraph& graph, Array<LinkedCluster, StorageId>& clusters,
                               MergeList& merges, Budget& budget) {
  NeighbourChain(graph, clusters, budget).run(merges);
}

}  // namespace lexcore
