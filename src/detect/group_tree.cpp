#include "detect/group_tree.hpp"

#include "leiden/local_moves.hpp"

namespace lexcore {
namespace {

GroupTree link(const LevelGraph& graph, PartitionOf<StorageId> leaves,
               const ContractOptions& options, Resources& resources) {
  std::unique_ptr<CoarseGraph> coarse = contract(graph, leaves, resources, options);
  Array<Totals, ClusterId> totals(resources.budget, coarse->nodes());
  for_each_node(*coarse, resources,
                [&](const NodeArcs& arcs) { totals[ClusterId{arcs.node}] = arcs.totals; });
  return {std::move(leaves), std::move(totals), average_linkage(std::move(coarse), resources)};
}

}  // namespace

u64 move_linked_to_front(const LevelGraph& graph, PartitionOf<StorageId>& partition,
                         Resources& resources) {
  const Array<Totals, ClusterId> totals =
      totals_of(graph, partition.labels, partition.clusters, resources);
  return move_to_front(
      partition, [&](ClusterId c) { return totals[c].exit > 0; }, resources.budget);
}

GroupTree link_groups(const LevelGraph& graph, PartitionOf<StorageId> groups,
                      Resources& resources) {
  resources.monitor.begin("link groups", 0, "arcs");
  const u64 linked = move_linked_to_front(graph, groups, resources);
  return link(graph, std::move(groups), {.kept = linked}, resources);
}

GroupTree link_pieces(const LevelGraph& graph, PartitionOf<StorageId> pieces,
                      const PartitionOf<StorageId>& groups, Resources& resources) {
  resources.monitor.begin("link pieces", 0, "arcs");
  Budget& budget = resources.budget;
  Array<ClusterId, ClusterId> parents = parents_of(pieces, groups, budget);
  Array<u32, ClusterId> parts(budget, groups.clusters);
  for (const ClusterId group : parents) ++parts[group];
  const u64 linked = move_to_front(
      pieces, [&](ClusterId piece) { return parts[parents[piece]] > 1; }, budget);
  parts = {};
  parents = parents_of(pieces, groups, budget);
  return link(graph, std::move(pieces), {.kept = linked, .parents = &parents}, resources);
}

PartitionOf<StorageId> merged_leaves(const PartitionOf<StorageId>& leaves,
                                     std::span<const LeafMerge> merges,
                                     const std::function<bool(u64)>& is_made, Budget& budget) {
  UnionFind<ClusterId> sets(budget, leaves.clusters);
  for (u64 k = 0; k < merges.size(); ++k) {
    if (is_made(k)) sets.unite(merges[k].a, merges[k].b);
  }
  return reindexed(partition_of(sets, leaves.clusters, budget), leaves.labels, budget);
}

}  // namespace lexcore
