#include "hierarchy/forest.hpp"

#include "base/union_find.hpp"
#include "storage/external_sorter.hpp"

namespace lexcore {
namespace {

constexpr Gap kAllGaps = ~Gap{0};
constexpr u64 kAhead = 16;

class Forest {
 public:
  Forest(const GraphFile& graph, const Scores& scores, Resources& resources, const ForestSink& sink,
         const PartitionOf<StorageId>* within)
      : graph_(graph),
        gaps_(scores.gaps),
        resources_(resources),
        sink_(sink),
        within_(within),
        merges_left_(graph.vertices() - (within != nullptr ? within->clusters : scores.components)),
        band_edges_(
            std::min(resources.caps.band_edges, std::max<u64>(graph.vertices() / 2 * 3, 1 << 15))),
        ids_(graph.canonical_ids(resources.budget)),
        roots_(ids_.copy(resources.budget)),
        sets_(resources.budget, graph.vertices()) {}

  void span() {
    resources_.monitor.begin("merge", 0, "arcs");
    draw_sample();
    for (Gap low = 0; merges_left_ > 0;) {
      const Gap high = band_end(low);
      merge_band(low, high);

      if (high == kAllGaps) break;
      low = high + 1;
      update_roots();
    }
    if (!sink_.lone_vertex) return;
    for (const CanonicalId vertex : id_range<CanonicalId>(graph_.vertices())) {
      if (sets_.is_alone(vertex)) sink_.lone_vertex(vertex);
    }
  }

 private:
  struct SampledEdge {
    Gap gap;
    StorageId from;
    StorageId to;
  };

  /// Some edges from each of some slabs, by rising gap.
  void draw_sample() {
    constexpr u64 kSlabs = 256;
    constexpr u64 kEdgesPerSlab = 128;
    if (graph_.edges() <= band_edges_) return;
    const u64 slabs = graph_.adjacency().slabs();
    const u64 step = ceil_div(slabs, kSlabs);
    const u64 stride = std::max<u64>(1, graph_.edges() / slabs / kEdgesPerSlab);
    SlabReader reader(graph_.adjacency(), resources_.budget);
    Array<u8> buffer;
    for (u64 slab = 0; slab < slabs; slab += step) {
      const Edges edges = reader.edges(slab);
      const GapWindow window = gaps_.read(edges, buffer);
      for (u64 i = 0; i < edges.count && i / stride < 4 * kEdgesPerSlab; i += stride) {
        sample_.push_back({window[i], edges.from[i], edges.to[i]});
      }
    }
    std::ranges::sort(sample_, {}, &SampledEdge::gap);
  }

  [[nodiscard]] bool may_merge(StorageId a, StorageId b) const {
    return within_ == nullptr || within_->labels[a] == within_->labels[b];
  }

  [[nodiscard]] Gap band_end(Gap low) const {
    u64 passing = 0;
    for (const SampledEdge& edge : sample_) {
      if (edge.gap < low || roots_[edge.from] == roots_[edge.to] || !may_merge(edge.from, edge.to))
        continue;
      if (++passing * (graph_.edges() / sample_.size()) >= band_edges_) return edge.gap;
    }
    return kAllGaps;
  }

  void merge_band(Gap low, Gap high) {
    Budget& budget = resources_.budget;
    const u64 room = saturating_sub(budget.available(), graph_.adjacency().scan_reserve(budget));
    ExternalSorter<Wide> sorter(resources_, room, std::min(graph_.edges(), 4 * band_edges_),
                                resources_.threads());
    push_band(low, high, sorter);
    sorter.drain({[&](std::span<const Wide> keys) { merge(keys); },
                  [&](std::vector<Wide>& keys) { drop_inner_edges(keys); }});
  }

  void push_band(Gap low, Gap high, ExternalSorter<Wide>& sorter) {
    constexpr u64 kBatch = 1024;
    std::vector<Array<u8>> buffers(resources_.threads());
    Scanner(graph_.adjacency(), resources_).edges([&](const Edges& edges, unsigned worker) {
      const GapWindow window = gaps_.read(edges, buffers[worker]);
      // Two branch-free filters, a batch at a time: by gap, then by cluster.
      std::array<u32, kBatch + kSlack> passed;
      for (u64 first = 0; first < edges.count; first += kBatch) {
        const StorageId* from = edges.from + first;
        const StorageId* to = edges.to + first;
        const u64 in_band =
            window.find(first, std::min(kBatch, edges.count - first), low, high, passed.data());
        for (u64 k = 0; k < in_band; ++k) prefetch(&roots_[to[passed[k]]]);
        u64 apart = 0;
        for (const u32 i : std::span(passed).first(in_band)) {
          passed[apart] = i;
          apart += static_cast<u64>(roots_[from[i]] != roots_[to[i]]);
        }
        for (u64 k = 0; k < apart; ++k) prefetch(&ids_[to[passed[k]]]);
        for (const u32 i : std::span(passed).first(apart)) {
          if (!may_merge(from[i], to[i])) continue;
          sorter.push(worker, RankedEdge::key(ids_[from[i]], ids_[to[i]], window[first + i]));
        }
      }
    });
  }

  void update_roots() {
    parallel_ranges(resources_.threads(), roots_.size(), [&](u64 begin, u64 end) {
      const std::span<CanonicalId> roots = roots_.span().subspan(begin, end - begin);
      for (u64 i = 0; i < roots.size(); ++i) {
        if (i + 2 * kAhead < roots.size()) {
          sets_.prefetch_link(roots[i + 2 * kAhead]);
          sets_.prefetch_parent(roots[i + kAhead]);
        }
        roots[i] = sets_.root_of(roots[i]);
      }
    });
  }

  void prefetch_sets(std::span<const Wide> keys, u64 i) const {
    if (i + 2 * kAhead >= keys.size()) return;
    const RankedEdge later(keys[i + 2 * kAhead]);
    const RankedEdge sooner(keys[i + kAhead]);
    sets_.prefetch_link(later.u);
    sets_.prefetch_link(later.v);
    sets_.prefetch_parent(sooner.u);
    sets_.prefetch_parent(sooner.v);
  }

  /// Spares merge(), which has one thread, the edges whose ends are together by now.
  void drop_inner_edges(std::vector<Wide>& keys) const {
    if (merges_left_ == 0) keys.clear();
    u64 kept = 0;
    for (u64 i = 0; i < keys.size(); ++i) {
      prefetch_sets(keys, i);
      const RankedEdge edge(keys[i]);
      keys[kept] = keys[i];
      kept += static_cast<u64>(sets_.root_of(edge.u) != sets_.root_of(edge.v));
    }
    keys.resize(kept);
  }

  void merge(std::span<const Wide> keys) {
    for (u64 i = 0; i < keys.size() && merges_left_ > 0; ++i) {
      prefetch_sets(keys, i);
      const RankedEdge edge(keys[i]);
      const CanonicalId a = sets_.find(edge.u);
      const CanonicalId b = sets_.find(edge.v);
      if (a == b) continue;
      sink_.merge(edge, sets_.size(sets_.join(a, b)));
      --merges_left_;
    }
  }

  const GraphFile& graph_;
  const Gaps& gaps_;
  Resources& resources_;
  const ForestSink& sink_;
  const PartitionOf<StorageId>* within_;
  u64 merges_left_;
  u64 band_edges_;
  Array<CanonicalId, StorageId> ids_;
  Array<CanonicalId, StorageId> roots_;  ///< Of each vertex's cluster, before this band.
  UnionFind<CanonicalId> sets_;
  std::vector<SampledEdge> sample_;
};

}  // namespace

void span_forest(const GraphFile& graph, const Scores& scores, Resources& resources,
                 const ForestSink& sink, const PartitionOf<StorageId>* within) {
  Forest(graph, scores, resources, sink, within).span();
}

}  // namespace lexcore
