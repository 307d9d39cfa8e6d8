// One cluster's members, and the edges between them. A node's mass is its degree in the subgraph.
#pragma once

#include "leiden/coarse_graph.hpp"
#include "leiden/small_search.hpp"

namespace lexcore {

class Subgraph : public SearchGraph {
 public:
  using SearchGraph::SearchGraph;

  [[nodiscard]] virtual const Masses& masses() const = 0;
  [[nodiscard]] u64 volume() const { return masses().mass; }
  /// Its own, as if there were no other graph.
  [[nodiscard]] PottsModel modularity(double resolution = 1) const {
    return PottsModel::modularity(kind(), masses(), resolution);
  }
};

/// Consecutive slabs of a graph that holds many subgraphs.
class StoredSubgraph final : public Subgraph {
 public:
  StoredSubgraph(const CoarseGraph& all, u64 first_node, u64 end_node, const Masses& masses);

  [[nodiscard]] const Masses& masses() const override { return masses_; }
  [[nodiscard]] std::span<const SlabStart> starts() const override { return starts_; }
  [[nodiscard]] u64 max_degree() const override { return std::min(all_.max_degree(), nodes()); }
  std::span<const u8> fetch(u64 slab, Array<u8>& buffer, Budget& budget) const override;
  [[nodiscard]] const u8* skip(const u8* code) const override { return all_.skip(code); }
  NodeList decode(StorageId node, const u8*& code, StorageId* targets,
                  u64* weights) const override {
    return all_.decode(node, code, targets, weights);
  }

 private:
  const CoarseGraph& all_;
  Masses masses_;
  std::vector<SlabStart> starts_;  ///< Their offsets are those of `all_`.
};

/// A small subgraph in plain arrays. Its lists need no encoding, so each has a code of one byte,
/// which is never read.
class HeldSubgraph final : public Subgraph {
 public:
  HeldSubgraph(const StoredSubgraph& stored, Budget& budget);
  /// A cluster of another one. `places` tells where each of its nodes stands in `members`.
  HeldSubgraph(const HeldSubgraph& whole, const PartitionOf<StorageId>& clusters,
               std::span<const StorageId> members, const Array<u32, StorageId>& places,
               Budget& budget);

  [[nodiscard]] const Masses& masses() const override { return masses_; }
  [[nodiscard]] const SmallGraph* in_plain_arrays() const override { return &lists_; }
  [[nodiscard]] std::span<const SlabStart> starts() const override { return starts_; }
  [[nodiscard]] u64 max_degree() const override { return max_degree_; }
  std::span<const u8> fetch(u64 slab, Array<u8>& buffer, Budget& budget) const override;
  [[nodiscard]] const u8* skip(const u8* code) const override { return code + 1; }
  NodeList decode(StorageId node, const u8*& code, StorageId* targets, u64* weights) const override;

 private:
  /// Of a node's present arcs. Its masses in `lists_` give its share of counter mass.
  [[nodiscard]] Totals totals_of(u32 node) const;
  /// Cuts the slabs, and gives each node the masses of its present arcs.
  void finish(Budget& budget);

  SmallGraph lists_;
  Array<Totals> totals_;
  Masses masses_;
  std::vector<SlabStart> starts_{1};
  u64 max_degree_ = 0;
};

}  // namespace lexcore
