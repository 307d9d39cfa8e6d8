#include "detect/upper_merges.hpp"

#include <atomic>

#include "leiden/search_objectives.hpp"

namespace lexcore {
namespace {

/// A union-find that remembers when each link was made. It is joined by size and never shortened,
/// so the merge that first holds two leaves is found in O(log leaves) steps.
class MergeHistory {
 public:
  MergeHistory(const Array<u32, ClusterId>& sizes, Budget& budget)
      : links_(budget, sizes.size(), {kNoCluster, kNone}), sizes_(sizes.copy(budget)) {}

  /// Returns the vertices of the merged cluster.
  u32 join(ClusterId a, ClusterId b, u32 merge) {
    a = root_of(a);
    b = root_of(b);
    if (sizes_[a] < sizes_[b]) std::swap(a, b);
    links_[b] = {a, merge};
    sizes_[a] += sizes_[b];
    return sizes_[a];
  }

  [[nodiscard]] u32 size_around(ClusterId leaf) const { return sizes_[root_of(leaf)]; }

  /// The leaves must differ, and be in one cluster by now.
  [[nodiscard]] u32 first_merge_of(ClusterId a, ClusterId b) const {
    Link earlier = links_[a];
    Link later = links_[b];
    while (true) {
      if (earlier.merge > later.merge) {
        std::swap(earlier, later);
        std::swap(a, b);
      }
      a = earlier.parent;
      if (a == b) return earlier.merge;
      earlier = links_[a];
    }
  }

 private:
  struct Link {
    ClusterId parent;
    u32 merge;
  };

  [[nodiscard]] ClusterId root_of(ClusterId leaf) const {
    while (links_[leaf].parent != kNoCluster) leaf = links_[leaf].parent;
    return leaf;
  }

  Array<Link, ClusterId> links_;
  Array<u32, ClusterId> sizes_;
};

void lower_atomically(u64& least, u64 value) {
  const std::atomic_ref shared(least);
  for (u64 seen = shared.load(std::memory_order_relaxed); value < seen;) {
    if (shared.compare_exchange_weak(seen, value, std::memory_order_relaxed)) return;
  }
}

}  // namespace

UpperMerges::UpperMerges(const VertexGraph& graph, GroupTree inside, const GroupTree& above,
                         Resources& resources)
    : pieces_(std::move(inside.leaves)),
      rows_(resources.budget, inside.merges.size() + above.merges.size()),
      is_lone_(resources.budget, pieces_.clusters) {
  Budget& budget = resources.budget;
  resources.monitor.begin("name merges", graph.arcs(), "arcs");
  MergeHistory history(pieces_.sizes(budget), budget);
  u32 count = 0;
  const auto add = [&](ClusterId a, ClusterId b, double similarity, double band) {
    const double ratio = similarity * to_real(graph.scale().volume);
    // Written so that rounding cannot make a lower ratio score higher.
    const double share = 1 / (1 + 1 / ratio);
    rows_[count] = {~u64{0}, (band + share) / 3, history.join(a, b, count)};
    ++count;
  };
  for (const LeafMerge& merge : inside.merges) add(merge.a, merge.b, merge.similarity, 1);
  const Array<ClusterId, ClusterId> a_piece_of = parents_of(above.leaves, pieces_, budget);
  for (const LeafMerge& merge : above.merges)
    add(a_piece_of[merge.a], a_piece_of[merge.b], merge.similarity, 0);
  for (const ClusterId piece : pieces_.cluster_ids()) {
    if (history.size_around(piece) == 1) is_lone_.set(piece);
  }

  const Array<CanonicalId, StorageId> ids = graph.file().canonical_ids(budget);
  for_each_node(graph, resources, [&](const NodeArcs& arcs) {
    const ClusterId own = pieces_.labels[arcs.node];
    const CanonicalId id = ids[arcs.node];
    for (const StorageId other : arcs.targets) {
      if (other > arcs.node) break;
      if (pieces_.labels[other] == own) continue;
      u64& edge = rows_[history.first_merge_of(own, pieces_.labels[other])].edge;
      lower_atomically(edge, pack(std::min(id, ids[other]), std::max(id, ids[other])));
    }
  });
}

void UpperMerges::tell(const GraphFile& file, const MergeSink& sink, Budget& budget) const {
  for (const Row& row : rows_)
    sink.merge({CanonicalId{high_half(row.edge)}, CanonicalId{low_half(row.edge)}}, row.score,
               row.size);
  if (!sink.lone_vertex) return;
  const Array<StorageId, CanonicalId> stored = file.storage_ids(budget);
  for (const CanonicalId id : stored.indices()) {
    if (is_lone_.test(pieces_.labels[stored[id]])) sink.lone_vertex(id);
  }
}

}  // namespace lexcore
