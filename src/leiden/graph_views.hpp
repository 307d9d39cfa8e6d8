// Other readings of a graph's lists, made as each list is decoded. They hold no memory.
#pragma once

#include "leiden/search_graph.hpp"

namespace lexcore {

/// Has the slabs of another graph. What derives from it changes the lists.
class GraphView : public SearchGraph {
 public:
  GraphView(const SearchGraph& whole, GraphKind kind) : SearchGraph(kind), whole_(whole) {}

  [[nodiscard]] std::span<const SlabStart> starts() const final { return whole_.starts(); }
  [[nodiscard]] u64 max_degree() const final { return whole_.max_degree(); }
  std::span<const u8> fetch(u64 slab, Array<u8>& buffer, Budget& budget) const final {
    return whole_.fetch(slab, buffer, budget);
  }
  [[nodiscard]] ListFile list_file() const final { return whole_.list_file(); }
  [[nodiscard]] const u8* skip(const u8* code) const final { return whole_.skip(code); }

 protected:
  [[nodiscard]] const SearchGraph& whole() const { return whole_; }

 private:
  const SearchGraph& whole_;
};

/// Every node has the mass 1, as CPM wants it.
class CountedGraph final : public GraphView {
 public:
  explicit CountedGraph(const SearchGraph& graph) : GraphView(graph, graph.kind()) {}

  NodeList decode(StorageId node, const u8*& code, StorageId* targets,
                  u64* weights) const override {
    const NodeList list = whole().decode(node, code, targets, weights);
    return {{1, list.totals.exit}, list.degree};
  }
};

/// The vertices of a signed graph, with its negative edges as ties of the least weight.
class PositiveTies final : public GraphView {
 public:
  explicit PositiveTies(const SearchGraph& graph) : GraphView(graph, GraphKind::undirected) {}

  NodeList decode(StorageId node, const u8*& code, StorageId* targets,
                  u64* weights) const override {
    const u64 degree = whole().decode(node, code, targets, weights).degree;
    u64 volume = 0;
    for (u64& weight : std::span(weights, degree)) {
      if (!is_positive(weight)) weight = 1;
      volume += weight;
    }
    return {{volume, volume}, degree};
  }
};

}  // namespace lexcore
