#include "detect/group_tree.hpp"

#include "leiden/graph_views.hpp"
#include "leiden/local_moves.hpp"

namespace lexcore {
namespace {

/// The graph with each weight lowered a little, by a hash of its ends.
///
/// In a clique all merges are equally good, and one cluster would win every tie and take in the
/// vertices one by one. Noise averages out over a large cluster, so with it the small merge first.
class JitteredGraph final : public GraphView {
 public:
  explicit JitteredGraph(const VertexGraph& graph)
      : GraphView(graph, graph.kind()), graph_(graph) {}

  NodeList decode(StorageId node, const u8*& code, StorageId* targets,
                  u64* weights) const override {
    NodeList list = graph_.decode(node, code, targets, weights);
    list.totals.exit = 0;
    for (u64 k = 0; k < list.degree; ++k) {
      const auto weight = graph_.scale().is_unit ? kParts : static_cast<int64_t>(weights[k]);
      const u64 hash = mix(pack(std::min(node, targets[k]), std::max(node, targets[k])));
      weights[k] = weight - weight / kParts * static_cast<int64_t>(hash % kMostLostParts);
      list.totals.exit += weights[k];
    }
    return list;
  }

 private:
  static constexpr int64_t kParts = 1 << 15;
  static constexpr u64 kMostLostParts = 1 << 8;

  const VertexGraph& graph_;
};

GroupTree link(const SearchGraph& graph, PartitionOf<StorageId> leaves,
               const ContractOptions& options, Resources& resources) {
  std::unique_ptr<CoarseGraph> coarse = contract(graph, leaves, resources, options);
  return {std::move(leaves), average_linkage(std::move(coarse), resources)};
}

}  // namespace

u64 move_linked_to_front(const SearchGraph& graph, PartitionOf<StorageId>& partition,
                         Resources& resources) {
  const Array<Totals, ClusterId> totals =
      totals_of(graph, partition.labels, partition.clusters, resources);
  return move_to_front(
      partition, [&](ClusterId c) { return totals[c].exit > 0; }, resources.budget);
}

GroupTree link_groups(const SearchGraph& graph, PartitionOf<StorageId> groups,
                      Resources& resources) {
  resources.monitor.begin("link groups", 0, "arcs");
  const u64 linked = move_linked_to_front(graph, groups, resources);
  return link(graph, std::move(groups), {.kept = linked}, resources);
}

GroupTree link_pieces(const SearchGraph& graph, PartitionOf<StorageId> pieces,
                      const PartitionOf<StorageId>& groups, Resources& resources) {
  resources.monitor.begin("link pieces", 0, "arcs");
  Budget& budget = resources.budget;
  // The pieces of each divided group get consecutive numbers, and the other pieces follow.
  std::vector<u32> families{0};
  {
    Array<ClusterId, ClusterId> numbers = parents_of(pieces, groups, budget);
    Array<u32, ClusterId> next(budget, groups.clusters);
    for (const ClusterId group : numbers) ++next[group];
    for (u32& entry : next) {
      const u32 parts = std::exchange(entry, kNone);
      if (parts == 1) continue;
      entry = families.back();
      families.push_back(entry + parts);
    }
    u32 next_whole = families.back();
    for (ClusterId& number : numbers) {
      u32& source = next[number] == kNone ? next_whole : next[number];
      number = ClusterId{source++};
    }
    for (ClusterId& label : pieces.labels) label = numbers[label];
  }
  return link(graph, std::move(pieces), {.kept = families.back(), .families = families}, resources);
}

GroupTree link_vertices(const VertexGraph& graph, const PartitionOf<StorageId>& pieces,
                        Resources& resources) {
  return link_pieces(JitteredGraph(graph), all_alone<StorageId>(graph.nodes(), resources.budget),
                     pieces, resources);
}

PartitionOf<StorageId> merged_leaves(const PartitionOf<StorageId>& leaves,
                                     std::span<const LeafMerge> merges, Budget& budget) {
  UnionFind<ClusterId> sets(budget, leaves.clusters);
  for (const LeafMerge& merge : merges) sets.unite(merge.a, merge.b);
  return reindexed(partition_of(sets, leaves.clusters, budget), leaves.labels, budget);
}

}  // namespace lexcore
