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

void require_connected_clusters(const ClusterTree& tree, const std::string& file) {
  if (tree.follows_edges()) return;
  fail("{}the dendrogram merges clusters that no edge of the graph joins; cluster this graph again",
       file.empty() ? "" : file + ": ");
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

}  // namespace lexcore
