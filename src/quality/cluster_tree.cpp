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
  constexpr StorageId kNoParent{kNone};
  struct Root {
    StorageId parent;
    u32 size;
    u32 place;  ///< First within its parent, then in the layout.
  };
  Array<Root, StorageId> roots(budget, n, {kNoParent, 1, 0});

  // Each merge first notes the root of its smaller side.
  merges_ = Array<u32>(budget, hierarchy.merges.size());
  {
    const Array<StorageId, CanonicalId> stored = graph.storage_ids(budget);
    UnionFind<StorageId> sets(budget, n);
    for (u64 k = 0; k < merges_.size(); ++k) {
      const StorageId a = sets.find(stored[hierarchy.merges[k].u]);
      const StorageId b = sets.find(stored[hierarchy.merges[k].v]);
      const StorageId larger = sets.join(a, b);
      const StorageId smaller = larger == a ? b : a;
      merges_[k] = smaller;
      roots[smaller].parent = larger;
      roots[smaller].place = roots[larger].size;
      roots[larger].size += roots[smaller].size;
    }
  }

  // Whole trees lie side by side.
  u32 placed = 0;
  for (Root& root : roots) {
    if (root.parent != kNoParent) continue;
    root.place = placed;
    placed += root.size;
  }

  // From the last merge back, every parent is placed before its children.
  chains_ = Array<u32>(budget, n);
  for (u64 k = merges_.size(); k-- > 0;) {
    Root& root = roots[StorageId{merges_[k]}];
    root.place += roots[root.parent].place;
    merges_[k] = root.place;
    chains_[root.place] = roots[root.parent].place;
  }

  spans_ = Array<u32>(budget, n);
  Array<StorageId, u32> order(budget, n);
  for (const StorageId v : graph.vertex_ids()) {
    order[roots[v].place] = v;
    spans_[roots[v].place] = roots[v].size;
  }
  layout_ = Layout(std::move(order), budget);
}

void ClusterTree::count_edges(const GraphFile& graph, Resources& resources) {
  const u32 n = vertices();
  edges_ = Array<u64>(resources.budget, n);
  volumes_ = Array<u64>(resources.budget, u64{n} + 1);
  const auto places = layout_.place.view();
  // A vertex is in at most 32 chains, since each is twice as large as the one inside it.
  constexpr size_t kMostChains = 36;
  Scanner(graph.adjacency(), resources).lists([&](const Lists& lists, unsigned) {
    // The vertex's place, then the starts of its chains, then 0.
    std::array<u32, kMostChains> above{};
    std::array<u32, kMostChains> counts{};
    for (u64 i = 0; i < lists.count(); ++i) {
      u32 depth = 0;
      for (above[0] = places[lists.vertex(i)]; above[depth] > 0; ++depth) {
        above[depth + 1] = chains_[above[depth]];
      }
      volumes_[above[0]] = lists.neighbours(i).size();
      for (const StorageId other : lists.neighbours(i)) {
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
    inside[chains_[merge]] += inside[merge] + edges_[merge];
    edges_[merge] = inside[chains_[merge]];
  }
}

PartitionOf<StorageId> ClusterTree::partition(const Array<u32>& sizes, Budget& budget) const {
  PartitionOf<StorageId> cut{{budget, vertices()}};
  for (u32 begin = 0; begin < vertices(); begin += sizes[begin], ++cut.clusters) {
    for (const StorageId v : layout_.order.span().subspan(begin, sizes[begin])) {
      cut.labels[v] = static_cast<ClusterId>(cut.clusters);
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
