// Degree-normalised average linkage: the pair with the greatest w(a, b) / (vol(a) vol(b)) merges
// first (Bonald et al., "Hierarchical graph clustering using node pair sampling").
//
// Invariant: a merged cluster is never nearer to a third than both its parts were. So any two
// clusters that are each other's nearest can merge at once, in any order, and the tree is the same.
// Rounds merge such pairs and contract the graph, out of core and on all threads. Once they merge
// few, as around hubs, and the graph fits in memory, a chain of nearest neighbours finishes.
//
// Cost: a few scans and a contraction for each round. Rounds go on while each merges a fixed share
// of the nodes, so there are O(log nodes) of them.
#pragma once

#include <cmath>

#include "base/random.hpp"
#include "leiden/contract.hpp"

namespace lexcore {

/// Joins the clusters that hold two leaves.
struct LeafMerge {
  ClusterId a;  ///< The leader of the merged cluster.
  ClusterId b;
  u64 weight;  ///< Between the two.
  u64 volume;  ///< Of both.
  double similarity;
};

/// A cluster as a third one sees it. Its leader is the leaf that wins ties for it.
struct Nearness {
  u64 weight = 0;
  u64 volume = 1;
  ClusterId leader{};

  /// Scattered, so that a regular graph has many pairs to merge at once.
  static bool wins_tie(ClusterId a, ClusterId b) { return mix(a) < mix(b); }

  /// Exact, and a total order.
  [[nodiscard]] bool is_nearer_than(const Nearness& other) const {
    const __uint128_t mine = static_cast<__uint128_t>(weight) * other.volume;
    const __uint128_t theirs = static_cast<__uint128_t>(other.weight) * volume;
    return mine != theirs ? mine > theirs : wins_tie(leader, other.leader);
  }
};

/// What is known of each cluster while they merge.
struct LinkedCluster {
  u64 volume;
  ClusterId leader;
};

/// Collects merges in any order in which a cluster is made before it is used.
class MergeList {
 public:
  MergeList(Budget& budget, u64 leaves)
      : budget_(budget), merges_(budget, leaves), ceilings_(budget, leaves, HUGE_VAL) {}

  /// Returns the merged cluster.
  LinkedCluster add(LinkedCluster a, LinkedCluster b, u64 weight);
  /// By decreasing similarity, with each cluster made before it is used.
  Array<LeafMerge> finish();

 private:
  Budget& budget_;
  Array<LeafMerge> merges_;
  u64 count_ = 0;
  Array<double, ClusterId>
      ceilings_;  ///< By leader: rounding must not lift a merge above its parts.
};

/// Each node's nearest neighbour.
struct Nearest {
  StorageId node;
  u64 weight;  ///< 0 if it has none.
};
/// `self` does not count.
Nearest nearest_among(StorageId self, std::span<const StorageId> targets, const u64* weights,
                      const Array<LinkedCluster, StorageId>& clusters);
Array<Nearest, StorageId> nearest_neighbours(const SearchGraph& graph,
                                             const Array<LinkedCluster, StorageId>& clusters,
                                             Resources& resources);

/// Each node as a cluster of its own.
Array<LinkedCluster, StorageId> leaves_of(const SearchGraph& graph, Resources& resources);

/// The leaves are the graph's nodes, and their volumes its volumes.
Array<LeafMerge> average_linkage(std::unique_ptr<CoarseGraph> graph, Resources& resources);

}  // namespace lexcore
