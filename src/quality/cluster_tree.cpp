#include "quality/cluster_tree.hpp"

#include "base/union_find.hpp"

namespace lexcore {

ClusterTree::ClusterTree(const GraphFile& graph, const Hierarchy& hierarchy, Resources& resources) {
  resources.monitor.begin("count", graph.arcs(), "arcs");
  lay_out(graph, hierarchy, resources.budget);
  count_edges(graph, resources);
}

void ClusterTree::lay_out(const GraphFile& graph, const Hierarchy& hierarchy, Budget& budget) {
  const u64 n = graph.vertices();
  struct Root {
    u32 parent;
    u32 size;
    u32 place;  ///< First within its parent, then in the layout.
  };
  Array<Root> roots(budget, n, {kNone, 1, 0});
  merges_ = Array<u32>(budget, hierarchy.merges.size());
  {
    const Array<Vertex> stored = graph.storage_ids(budget);
    UnionFind sets(budget, n);
    for (u64 k = 0; k < merges_.size(); ++k) {
      const u32 a = sets.find(stored[hierarchy.merges[k].u]);
      const u32 b = sets.find(stored[hierarchy.merges[k].v]);
      const u32 larger = sets.join(a, b);
      Root& smaller = roots[merges_[k] = larger == a ? b : a];
      smaller.parent = larger;
      smaller.place = roots[larger].size;
      roots[larger].size += smaller.size;
    }
  }
  u32 placed = 0;
  for (Root& root : roots) {
    if (root.parent == kNone) root.place = std::exchange(placed, placed + root.size);
  }
  chains_ = Array<u32>(budget, n);
  for (u64 k = merges_.size(); k-- > 0;) {
    Root& root = roots[merges_[k]];
    merges_[k] = root.place += roots[root.parent].place;
    chains_[root.place] = roots[root.parent].place;
  }
  spans_ = Array<u32>(budget, n);
  Array<Vertex> order(budget, n);
  for (Vertex v = 0; v < n; ++v) {
    order[roots[v].place] = v;
    spans_[roots[v].place] = roots[v].size;
  }
  layout_ = Layout(std::move(order), budget);
}

void ClusterTree::count_edges(const GraphFile& graph, Resources& resources) {
  const u32 n = vertices();
  edges_ = Array<u64>(resources.budget, n);
  volumes_ = Array<u64>(resources.budget, u64{n} + 1);
  const u32* places = layout_.place.data();
  Scanner(graph.adjacency(), resources).lists([&](const Lists& lists, unsigned) {
    std::array<u32, 36> above{};  // The vertex's place, then the starts of its chains, then 0.
    std::array<u32, 36> counts{};
    for (u64 i = 0; i < lists.count(); ++i) {
      u32 depth = 0;
      for (above[0] = places[lists.vertex(i)]; above[depth] > 0; ++depth) {
        above[depth + 1] = chains_[above[depth]];
      }
      volumes_[above[0]] = lists.neighbours(i).size();
      for (const Vertex other : lists.neighbours(i)) {
        u32 later = 0;
        for (u32 d = 0; d < depth; ++d) later += above[d] > places[other] ? 1 : 0;
        ++counts[later];
      }
      for (u32 d = 1; d <= depth; ++d) {
        if (counts[d] > 0) std::atomic_ref(edges_[above[d - 1]]) += std::exchange(counts[d], 0);
      }
    }
  });
  exclusive_sums(volumes_.span());
  Array<u64> inside(resources.budget, n);  // Of the largest cluster that starts at each place.
  for (const u32 merge : merges_) {
    follows_edges_ = follows_edges_ && edges_[merge] > 0;
    edges_[merge] = inside[chains_[merge]] += inside[merge] + edges_[merge];
  }
}

Partition ClusterTree::partition(const Array<u32>& sizes, Budget& budget) const {
  Partition cut{{budget, vertices()}};
  for (u32 begin = 0; begin < vertices(); begin += sizes[begin], ++cut.clusters) {
    for (const Vertex v : layout_.order.span().subspan(begin, sizes[begin])) {
      cut.labels[v] = static_cast<u32>(cut.clusters);
    }
  }
  return cut;
}

u64 ClusterTree::chain_vertices() const {
  u64 total = 0;
  for (const u32 span : spans_) total += span > 1 ? span : 0;
  return total;
}

}  // namespace lexcore
