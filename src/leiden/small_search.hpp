// Leiden's passes for a Potts model, on a graph that is small enough to be held in plain arrays.
//
// It does what a pass of leiden.cpp does, on one thread and several times faster, since it needs no
// slabs, rounds or encoded lists. That matters where a job makes thousands of small searches.
//
// Invariant: whether a graph counts as small depends on its size alone, and never on the budget.
//
// Cost: a few sweeps over the arcs for each pass, and kSmallBytesPerItem for each item.
#pragma once

#include "base/random.hpp"
#include "leiden/search_objectives.hpp"
#include "partition/partition.hpp"

namespace lexcore {

/// For a graph, and the two coarser ones that a pass holds at once.
inline constexpr u64 kSmallBytesPerItem = 24;

/// An arc is one item. A node counts as several, since it has more arrays.
u64 small_items(const SearchGraph& graph);
inline bool is_small(const SearchGraph& graph, const Caps& caps) {
  return small_items(graph) <= caps.small_items;
}

struct SmallGraph {
  SmallGraph() = default;
  /// With room for its targets. Its lists are all empty.
  SmallGraph(GraphKind kind, u64 node_count, u64 most_arcs, Budget& budget);
  SmallGraph(const SearchGraph& graph, Budget& budget);

  [[nodiscard]] bool has_unit_weights() const { return weights.empty(); }
  [[nodiscard]] u32 degree(u32 node) const { return starts[node + 1] - starts[node]; }

  /// Calls `visit(target, weight)`.
  template <class Visit>
  void for_each_arc(u32 node, const Visit& visit) const {
    const auto target_of = targets.view();
    const auto weight_of = weights.view();
    const u64 end = starts[node + 1];
    if (has_unit_weights()) {
      for (u64 arc = starts[node]; arc < end; ++arc) visit(target_of[arc], 1.0F);
    } else {
      for (u64 arc = starts[node]; arc < end; ++arc) visit(target_of[arc], weight_of[arc]);
    }
  }

  u32 nodes = 0;
  Array<u32> starts;
  Array<StorageId> targets;
  Array<float> weights;  ///< Empty if they are all 1.
  Array<double> masses;
  Array<double> counter_masses;  ///< Empty in an undirected graph.
};

/// One thread's room for passes over one graph.
class SmallSearch {
 public:
  SmallSearch(const SmallGraph& graph, const PottsModel& model, Budget& budget);

  /// Improves the partition, and returns its cost.
  double make_pass(PartitionOf<StorageId>& partition, bool refines, Random& random);
  /// Moves single nodes alone.
  void settle_nodes(PartitionOf<StorageId>& partition, Random& random);

 private:
  void shuffle_queue(u32 nodes, Random& random);
  /// Numbers the first `nodes` labels from 0, and returns how many numbers that takes.
  u32 renumber(Array<u32>& labels, u32 nodes);
  // An undirected graph is not general, and its steps leave out counter masses and signs.
  template <bool kIsGeneral>
  double make_pass(PartitionOf<StorageId>& partition, bool refines, Random& random);
  /// If `looks_twice`, every node gets a second look, and so the first moves need tell nobody.
  template <bool kIsGeneral>
  void move_nodes(const SmallGraph& graph, bool looks_twice, Random& random);
  template <bool kIsGeneral>
  void refine(const SmallGraph& graph, Random& random);
  template <bool kIsGeneral>
  void contract(const SmallGraph& graph, u32 count, SmallGraph& coarse);
  [[nodiscard]] double cost_of_nodes(const SmallGraph& graph) const;

  const SmallGraph& graph_;
  PottsModel model_;
  Budget& budget_;
  std::array<SmallGraph, 2> coarse_;

  // By node of the current graph.
  Array<u32> communities_;
  Array<u32> subcommunities_;
  Array<u32> queue_;
  Array<u8> is_due_;
  Array<float> leads_;
  // By cluster.
  Array<double> masses_;
  Array<double> counter_masses_;
  Array<u32> counts_;
  Array<int64_t> links_;  ///< All 0 between nodes.
  Array<u32> touched_;
  Array<u32> spare_;
};

}  // namespace lexcore
