#include "leiden/subgraphs.hpp"

#include <deque>

namespace lexcore {
namespace {

/// Fewer are divided sooner than a thread starts.
constexpr u64 kLeastArcsForThreads = 1024;

/// How far a cluster is divided.
struct Rounds {
  u64 count = 1;
  u64 least_size = 0;  ///< Of a part that is offered to the divider again.
};

/// All the rounds at once, so that its parts need not be copied out of the whole graph again.
std::optional<PartitionOf<StorageId>> divide_in_memory(const HeldSubgraph& whole,
                                                       const Rounds& rounds, const Divider& divider,
                                                       u64 seed, Resources& resources) {
  Budget& budget = resources.budget;
  std::optional<PartitionOf<StorageId>> parts = divider(whole, seed, resources);
  if (!parts || parts->clusters == 1) return parts;
  Random random(seed, 1);
  Bitmap is_final(budget, whole.nodes());
  Array<u32, StorageId> places(budget, whole.nodes());
  for (u64 round = 1; round < rounds.count; ++round) {
    const u64 count = parts->clusters;
    const Members members(*parts, budget);
    for (const ClusterId part : id_range<ClusterId>(0, count)) {
      const std::span<const StorageId> nodes = members.of(part);
      if (is_final.test(part) || nodes.size() < rounds.least_size) continue;
      for (u32 place = 0; place < nodes.size(); ++place) places[nodes[place]] = place;
      const auto inner =
          divider(HeldSubgraph(whole, *parts, nodes, places, budget), random.next(), resources);
      if (!inner || inner->clusters == 1) {
        is_final.set(part);
        continue;
      }
      for (const StorageId node : nodes) {
        const ClusterId label = inner->labels[StorageId{places[node]}];
        if (label > 0) parts->labels[node] = static_cast<ClusterId>(parts->clusters + label - 1);
      }
      parts->clusters += inner->clusters - 1;
    }
    if (parts->clusters == count) break;
  }
  return parts;
}

/// The most that a divider may need for this subgraph.
u64 bytes_to_divide(const Subgraph& subgraph) {
  // A divider may hold a few partitions, and divide their clusters in turn.
  constexpr MemoryNeed kNeed = kDivideNeed + MemoryNeed{16, 2 * kMiB};
  return kNeed.for_vertices(subgraph.nodes()) + kNeed.fixed +
         kHubMovesNeed.per_hub_arc * subgraph.max_degree() + 2 * ListCursor::bytes(subgraph);
}

/// The members of each picked cluster are a family of consecutive nodes in one graph.
class Division {
 public:
  Division(const SearchGraph& graph, PartitionOf<StorageId>& partition, const Bitmap& picked,
           const Rounds& rounds, Resources& resources)
      : graph_(graph),
        partition_(partition),
        picked_(picked),
        rounds_(rounds),
        resources_(resources),
        budget_(resources.budget) {}

  /// Returns the marks of the parts, but for those that have had further rounds.
  Bitmap run(const Divider& divider, u64 seed) {
    form_families();
    if (families() == 0) return {budget_, partition_.clusters};
    copy_subgraphs();
    parts_ = {budget_, family_starts_[families()]};
    part_counts_ = {budget_, families(), 1};
    has_had_all_rounds_ = {budget_, families()};
    divide_all(divider, seed);
    subgraphs_.reset();
    return relabel();
  }

 private:
  [[nodiscard]] u64 families() const { return family_starts_.size() - 1; }

  void form_families() {
    const Array<u32, ClusterId> sizes = partition_.sizes(budget_);
    u64 count = 0;
    for (const ClusterId c : partition_.cluster_ids()) count += picked_.test(c) ? 1 : 0;
    family_starts_ = {budget_, count + 1};
    u64 family = 0;
    for (const ClusterId c : partition_.cluster_ids()) {
      if (picked_.test(c)) family_starts_[family++] = sizes[c];
    }
    exclusive_sums(family_starts_.span());
  }

  /// Calls `visit(vertex, family, node)` for each member of a picked cluster.
  template <class Visit>
  void for_each_member(const Visit& visit) {
    Array<u32, ClusterId> family_of(budget_, partition_.clusters, kNone);
    u32 count = 0;
    for (const ClusterId c : partition_.cluster_ids()) {
      if (picked_.test(c)) family_of[c] = count++;
    }
    Array<u32> next_node = family_starts_.copy(budget_);
    for (const StorageId v : partition_.labels.indices()) {
      if (const u32 family = family_of[partition_.labels[v]]; family != kNone)
        visit(v, family, next_node[family]++);
    }
  }

  void copy_subgraphs() {
    PartitionOf<StorageId> node_of{{budget_, graph_.nodes(), kNoCluster},
                                   family_starts_[families()]};
    for_each_member([&](StorageId v, u32, u32 node) { node_of.labels[v] = ClusterId{node}; });
    masses_ = {budget_, families()};
    subgraphs_ = contract(graph_, node_of, resources_,
                          {.families = family_starts_.span(), .subgraph_masses = masses_.span()});
  }

  [[nodiscard]] StoredSubgraph subgraph_of(u64 family) const {
    return {*subgraphs_, family_starts_[family], family_starts_[family + 1], masses_[family]};
  }

  void divide_all(const Divider& divider, u64 seed) {
    const auto divide = [&](u64 family, Resources& resources) {
      const StoredSubgraph stored = subgraph_of(family);
      const u64 own_seed = Random(seed, family).next();
      const bool is_held = is_small(stored, resources.caps);
      const auto parts = is_held ? divide_in_memory(HeldSubgraph(stored, resources.budget), rounds_,
                                                    divider, own_seed, resources)
                                 : divider(stored, own_seed, resources);
      if (is_held && rounds_.count > 1) has_had_all_rounds_.set_shared(family);
      if (!parts) return;
      std::ranges::copy(parts->labels, parts_.begin() + family_starts_[family]);
      part_counts_[family] = static_cast<u32>(parts->clusters);
    };

    Bitmap is_done(budget_, families());
    u64 most_bytes = 0;
    for (u64 family = 0; family < families(); ++family) {
      const StoredSubgraph subgraph = subgraph_of(family);
      const bool is_most_of_the_work = subgraph.arcs() * resources_.threads() > subgraphs_->arcs();
      if (is_most_of_the_work || 2 * bytes_to_divide(subgraph) > budget_.available()) {
        divide(family, resources_);
        is_done.set(family);
      } else {
        most_bytes = std::max(most_bytes, bytes_to_divide(subgraph));
      }
    }
    if (most_bytes == 0) return;

    const bool pays_for_threads = subgraphs_->arcs() >= kLeastArcsForThreads;
    const unsigned threads = pays_for_threads ? threads_with(budget_, most_bytes) : 1;
    std::deque<Resources> shares;
    for (unsigned i = 0; i < threads; ++i) shares.emplace_back(resources_, most_bytes);
    for (Resources& share : shares) share.budget.spares().start_keeping();
    parallel_for(threads, families(), [&](u64 family, unsigned worker) {
      if (is_done.test(family)) return;
      divide(family, shares[worker]);
      resources_.monitor.advance(subgraph_of(family).arcs());
    });
  }

  Bitmap relabel() {
    Array<u32> first_new(budget_, families());
    for (u64 family = 0; family < families(); ++family)
      first_new[family] = part_counts_[family] - 1;
    const u64 count = partition_.clusters + exclusive_sums(first_new.span());
    Bitmap is_part(budget_, count);
    for_each_member([&](StorageId v, u32 family, u32 node) {
      if (part_counts_[family] == 1) return;
      ClusterId& label = partition_.labels[v];
      if (parts_[node] > 0)
        label = static_cast<ClusterId>(partition_.clusters + first_new[family] + parts_[node] - 1);
      if (!has_had_all_rounds_.test(family)) is_part.set(label);
    });
    partition_.clusters = count;
    return is_part;
  }

  const SearchGraph& graph_;
  PartitionOf<StorageId>& partition_;
  const Bitmap& picked_;
  Rounds rounds_;
  Resources& resources_;
  Budget& budget_;

  Array<u32> family_starts_;  ///< And where the last one ends.
  Array<Masses> masses_;
  std::unique_ptr<CoarseGraph> subgraphs_;
  Array<u32> parts_;  ///< By node.
  Array<u32> part_counts_;
  Bitmap has_had_all_rounds_;
};

}  // namespace

Bitmap divide_clusters(const SearchGraph& graph, PartitionOf<StorageId>& partition,
                       const Bitmap& picked, const Divider& divider, u64 seed,
                       Resources& resources) {
  return Division(graph, partition, picked, {}, resources).run(divider, seed);
}

void divide_repeatedly(const SearchGraph& graph, PartitionOf<StorageId>& partition, u64 least_size,
                       u64 rounds, const Divider& divider, u64 seed, Resources& resources,
                       const Bitmap* spared) {
  const ReuseScope reuse(resources.budget);
  Random random(seed);
  Bitmap picked(resources.budget, partition.clusters);
  for (const ClusterId c : partition.cluster_ids()) {
    if (spared == nullptr || !spared->test(c)) picked.set(c);
  }
  for (u64 round = 0; round < rounds; ++round) {
    bool has_any = false;
    {
      const Array<u32, ClusterId> sizes = partition.sizes(resources.budget);
      for (const ClusterId c : partition.cluster_ids()) {
        if (sizes[c] < least_size) picked.reset(c);
        has_any = has_any || picked.test(c);
      }
    }
    if (!has_any) break;
    picked = Division(graph, partition, picked, {rounds - round, least_size}, resources)
                 .run(divider, random.next());
  }
  partition = compact(std::move(partition.labels), partition.clusters, resources.budget);
}

}  // namespace lexcore
