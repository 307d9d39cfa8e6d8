// A dendrogram laid out on its graph, with the edges and volume of every cluster.
//
// Invariant: at each merge the smaller cluster is put right after the larger, so every cluster is a
// range of places. The clusters that start at one place form a *chain*. They are prefixes of one
// region, and each adds a smaller, finished cluster to the one before. A merge is named by the
// place where that added cluster starts. A vertex is in at most log2(n) chains.
//
// For example, merge a with b, d with e, ab with c, and abc with de. The layout is a b c d e. The
// chain at place 0 is ab, abc, abcde, with the merges 1, 2 and 3. The chain at place 3 is de, with
// merge 4.
//
// To count edges, one scan finds the merge that brings each edge's ends together. It climbs from
// the later end through the chains around it, up to the first that also holds the earlier end. That
// is O(m log n) at worst, and near O(m) in practice.
#pragma once

#include "hierarchy/hierarchy.hpp"
#include "partition/partition.hpp"
#include "quality/region_scheduler.hpp"

namespace lexcore {

/// The layout both ways, and each place's merge, span, chain, edges and volume.
inline constexpr MemoryNeed kClusterTreeNeed{36};

class ClusterTree {
 public:
  ClusterTree(const GraphFile& graph, const Hierarchy& hierarchy, Resources& resources);

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] u32 vertices() const { return static_cast<u32>(spans_.size()); }
  [[nodiscard]] u64 graph_edges() const { return volumes_[vertices()] / 2; }
  /// Whether an edge joins the two sides of every merge, so that all clusters are connected.
  [[nodiscard]] bool follows_edges() const { return follows_edges_; }

  /// The merges, in the dendrogram's order.
  [[nodiscard]] std::span<const u32> merges() const { return merges_.span(); }

  /// The size of the largest cluster that starts at a place.
  [[nodiscard]] u32 span(u32 place) const { return spans_[place]; }
  /// Calls `visit(merge)` along the chain that starts at a place.
  template <class Visit>
  void for_each_merge(u32 chain, const Visit& visit) const {
    for (u32 merge = chain + 1; merge < chain + spans_[chain]; merge += spans_[merge]) visit(merge);
  }

  // Of the cluster that a merge makes.
  [[nodiscard]] u32 chain(u32 merge) const { return chains_[merge]; }
  [[nodiscard]] u32 size(u32 merge) const { return merge + spans_[merge] - chains_[merge]; }
  [[nodiscard]] u64 edges(u32 merge) const { return edges_[merge]; }
  [[nodiscard]] u64 volume(u32 merge) const { return volume(chains_[merge], size(merge)); }

  [[nodiscard]] u64 volume(u32 begin, u32 size) const {
    return volumes_[begin + size] - volumes_[begin];
  }
  /// What reading a chain's region once costs.
  [[nodiscard]] u64 pass(u32 chain) const { return volume(chain, spans_[chain]) + spans_[chain]; }
  /// The total size of the chains, as the measure of progress through them.
  [[nodiscard]] u64 chain_vertices() const;

  /// `sizes` picks one cluster of the chain at each place. Returns those that lie inside no other.
  [[nodiscard]] PartitionOf<StorageId> partition(const Array<u32>& sizes, Budget& budget) const;

  /// Calls `visit(chain)` on each chain of two or more vertices, after those inside it.
  void for_each_chain(const ListStore& lists, Resources& resources,
                      const std::function<u64(u64)>& bytes,
                      const std::function<RegionScheduler::Visit(Region&, u64)>& make,
                      const std::function<bool(u32)>& is_picked = {}) const {
    const auto span_of = [&](u32 place) {
      return Span{place, spans_[place] > 1 && (!is_picked || is_picked(place)) ? spans_[place] : 0};
    };
    RegionScheduler(lists, layout_, resources).run(vertices(), span_of, bytes, make);
  }

 private:
  void lay_out(const GraphFile& graph, const Hierarchy& hierarchy, Budget& budget);
  void count_edges(const GraphFile& graph, Resources& resources);

  Layout layout_;
  Array<u32> merges_;
  Array<u32> spans_;
  Array<u32> chains_;  ///< 0 where a whole tree starts.
  Array<u64> edges_;
  Array<u64> volumes_;  ///< Of the places before each.
  bool follows_edges_ = true;
};

}  // namespace lexcore
