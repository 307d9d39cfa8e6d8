#include "communities/communities.hpp"

#include "communities/level_cut.hpp"
#include "communities/refine.hpp"
#include "communities/tree_cut.hpp"

namespace lexcore {
namespace {

void notice_giant(const PartitionOf<StorageId>& partition, const CommunityOptions& options,
                  Resources& resources) {
  const u64 n = partition.labels.size();
  const u64 largest = n == 0 ? 0 : std::ranges::max(partition.sizes(resources.budget));
  if (largest < 2 || 2 * largest <= n) return;
  resources.monitor.notice(
      fmt::format("one community holds {} of the {} vertices; for smaller ones try {}", largest, n,
                  options.objective == Objective::compactness
                      ? fmt::format("{0}, {1}, or {2} {0}", option("refine"),
                                    option("max-diameter", "2"), option("objective", "modularity"))
                      : fmt::format("{}, a larger {}, or {}", option("refine"),
                                    option("resolution"), option("max-diameter"))));
}

}  // namespace

Hierarchy HierarchySource::load(const GraphFile& graph, MergeOrder order,
                                Resources& resources) const {
  return dendrogram.empty() ? build_hierarchy(graph, options, folder, resources)
                            : read_hierarchy(dendrogram, graph, order, resources);
}

ClusterTree HierarchySource::lay_out(const GraphFile& graph, const Hierarchy& hierarchy,
                                     Resources& resources) const {
  ClusterTree laid_out(graph, hierarchy, resources);
  if (!laid_out.follows_edges()) {
    fail(
        "{}: the dendrogram merges clusters that no edge of the graph joins; cluster this graph "
        "again",
        dendrogram);
  }
  return laid_out;
}

PartitionOf<StorageId> choose_communities(const ListStore& lists, ClusterTree tree,
                                          const CommunityOptions& options, u64 seed,
                                          Resources& resources) {
  if (lists.graph().weighted()) {
    resources.monitor.notice(
        fmt::format("weights play no part in choosing communities; eval uses them with {}",
                    option("weighted")));
  }
  const auto cut = options.cut == CutKind::tree ? best_tree_cut : best_level_cut;
  PartitionOf<StorageId> partition = cut(lists, ClusterTree(std::move(tree)), options, resources);
  if (options.refine)
    partition = refine_partition(lists, std::move(partition), options, seed, resources);
  notice_giant(partition, options, resources);
  return partition;
}

PartitionOf<CanonicalId> in_output_order(const GraphFile& graph,
                                         const PartitionOf<StorageId>& stored, Budget& budget) {
  return by_decreasing_size(reindexed(stored, graph.storage_ids(budget), budget), budget);
}

PartitionOf<CanonicalId> find_communities(const GraphFile& graph, const HierarchySource& source,
                                          const CommunityOptions& options, Resources& resources) {
  ClusterTree tree =
      source.lay_out(graph, source.load(graph, MergeOrder::by_score, resources), resources);
  const PartitionOf<StorageId> stored =
      choose_communities(open_lists(graph, job_for(options), resources), std::move(tree), options,
                         source.options.seed, resources);
  return in_output_order(graph, stored, resources.budget);
}

}  // namespace lexcore
