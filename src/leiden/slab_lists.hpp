// The lists of one slab's nodes that may move, decoded side by side.
//
// Cost: O(arcs of the nodes that are due).
#pragma once

#include <atomic>

#include "leiden/move_state.hpp"

namespace lexcore {

/// Nodes this close to a slab count as near it.
inline constexpr u64 kNearNodes = 2048;

struct SlabNode {
  Totals totals;
  u64 first_arc;
  u32 degree;
  float lead;  ///< See lead.hpp. It is 0 where savings do not follow the links so simply.
  bool is_loaded;
  bool is_queued;
};

template <class Objective>
class SlabLists {
 public:
  SlabLists(const SearchGraph& graph, const Objective& objective, const MoveState<Objective>& state,
            u64 most_nodes, u64 most_arcs, Budget& budget)
      : arcs(budget, most_arcs),
        nodes(budget, most_nodes, Contents::anything),
        queue(budget, std::bit_ceil(most_nodes)),
        graph_(graph),
        objective_(objective),
        state_(state),
        budget_(budget) {}

  /// Queues the nodes that are due, but for those that plainly stay.
  void load(u64 slab, std::span<const u8> is_due) {
    first = graph_.starts()[slab].vertex;
    count = graph_.starts()[slab + 1].vertex - first;
    queued = 0;
    arc_count = 0;
    // Only in a Potts model is a link the most that it can save.
    near_trials_ = {!Objective::kMovesNeedExits && !graph_.is_signed() &&
                    state_.rule != MoveRule::refine};
    const u8* code = graph_.fetch(slab, code_, budget_).data();
    for (u32 i = 0; i < count; ++i) {
      if (is_due[i] == 0) {
        code = graph_.skip(code);
        nodes[i] = {};
        continue;
      }
      const NodeList list = graph_.decode(node_id(i), code, arcs.targets.data() + arc_count,
                                          arcs.weights.data() + arc_count);
      nodes[i] = {list.totals, arc_count, static_cast<u32>(list.degree), 0, true, true};
      if (near_trials_.are_worthwhile()) near_trials_.count(go_by_near_arcs(i));
      if (!nodes[i].is_loaded) continue;
      arc_count += nodes[i].degree;
      queue[queued++] = i;
    }
  }

  [[nodiscard]] StorageId node_id(u64 i) const { return static_cast<StorageId>(first + i); }

  /// Whether the near arcs were tried, and few of the arcs stay in the slab.
  [[nodiscard]] bool are_scattered() const {
    constexpr u64 kSampledArcs = 256;
    constexpr u64 kMostInside = kSampledArcs / 16;
    if (!near_trials_.are_allowed || arc_count < kSampledArcs) return false;
    u64 inside = 0;
    for (u64 k = 0; k < kSampledArcs; ++k)
      inside += static_cast<u64>(arcs.targets[k * arc_count / kSampledArcs] - first < count);
    return inside <= kMostInside;
  }

  /// Whether the queued nodes have so little of the mass that their moves hardly change a
  /// cluster's.
  [[nodiscard]] bool are_light() const {
    constexpr u64 kLeastParts = 64;
    u64 mass = 0;
    for (const u32 i : queue.span().first(queued)) mass += nodes[i].totals.mass;
    return mass <= state_.total_mass / kLeastParts;
  }

  /// Marks the neighbours of node `i` for whose arcs `is_outside(arc)`, and counts them.
  template <class Test>
  u64 mark_neighbours(u64 i, const Test& is_outside, Array<u8, StorageId>& is_due) const {
    const auto marks = is_due.view();
    u64 marked = 0;
    for (u64 arc = nodes[i].first_arc, end = arc + nodes[i].degree; arc < end; ++arc) {
      if (!is_outside(arc)) continue;
      std::atomic_ref(marks[arcs.targets[arc]]).store(1, std::memory_order_relaxed);
      ++marked;
    }
    return marked;
  }

  u64 first = 0;  ///< This and the next are of all the slab's nodes.
  u64 count = 0;
  ArcBuffer arcs;
  u64 arc_count = 0;
  Array<SlabNode> nodes;
  Array<u32> queue;  ///< Its size is a power of two, so that it can serve as a ring.
  u64 queued = 0;

 private:
  /// A shortcut is tried while it works for one node in four.
  struct Trials {
    static constexpr int64_t kFirstCredit = 16;
    static constexpr int64_t kCreditPerSuccess = 3;

    [[nodiscard]] bool are_worthwhile() const { return are_allowed && credit > 0; }
    void count(bool is_success) { credit += is_success ? kCreditPerSuccess : -1; }

    bool are_allowed = false;
    int64_t credit = kFirstCredit;
  };

  /// A .lexg file keeps tightly linked vertices side by side, and their labels are in the cache. So
  /// the arcs to those often decide. Returns whether they did.
  bool go_by_near_arcs(u32 i) {
    if (state_.is_first_sweep) return drop_far_arcs(nodes[i]);
    if (!is_settled(i)) return false;
    nodes[i] = {};
    return true;
  }

  [[nodiscard]] bool is_near(StorageId node) const {
    return node + kNearNodes - first < count + 2 * kNearNodes;
  }

  /// If most of the node's weight is near, its first cluster is chosen among those neighbours.
  bool drop_far_arcs(SlabNode& node) {
    StorageId* targets = arcs.targets.data() + node.first_arc;
    u64* weights = arcs.weights.data() + node.first_arc;
    u64 near_weight = 0;
    for (u64 k = 0; k < node.degree; ++k)
      near_weight += weights[k] & -static_cast<u64>(is_near(targets[k]));
    if (2 * near_weight <= node.totals.exit) return false;
    u32 kept = 0;
    for (u64 k = 0, degree = node.degree; k < degree; ++k) {
      const StorageId target = targets[k];
      targets[kept] = target;
      weights[kept] = weights[k];
      kept += static_cast<u32>(is_near(target));
    }
    node.degree = kept;
    return true;
  }

  /// Whether its near arcs into its own cluster save more than all its other arcs could.
  [[nodiscard]] bool is_settled(u32 i) const {
    const SlabNode& node = nodes[i];
    const StorageId* targets = arcs.targets.data() + node.first_arc;
    const u64* weights = arcs.weights.data() + node.first_arc;
    const auto labels = state_.labels.view();
    const StorageId self = node_id(i);
    const ClusterId own = labels[self];
    u64 link = 0;
    for (u64 k = 0; k < node.degree; ++k) {
      const u32 near_mask = -static_cast<u32>(is_near(targets[k]));
      const ClusterId label = labels[StorageId{targets[k] & near_mask}];
      link += weights[k] & -static_cast<u64>((label == own) & (near_mask != 0));
    }
    if (2 * link <= node.totals.exit) return false;
    const Totals rest = without(state_.totals[own].get(), node.totals, link);
    typename Objective::Joining joining(objective_, node.totals, 0);
    return joining.saving(rest, 0, link) >= to_real(node.totals.exit - link);
  }

  const SearchGraph& graph_;
  const Objective& objective_;
  const MoveState<Objective>& state_;
  Budget& budget_;
  Array<u8> code_;
  Trials near_trials_;
};

}  // namespace lexcore
