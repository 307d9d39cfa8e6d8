#include "communities/communities.hpp"

#include "communities/level_cut.hpp"
#include "communities/refine.hpp"
#include "communities/tree_cut.hpp"
#include "partition/doubts.hpp"

namespace lexcore {
namespace {

void notice_lopsided(const PartitionOf<StorageId>& partition, Resources& resources) {
  if (const auto doubt = lopsidedness(partition.sizes(resources.budget), "community")) {
    resources.monitor.doubt(NoticeKind::result, "{}; detect finds communities that cover the graph",
                            *doubt);
  }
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
    resources.monitor.doubt(
        NoticeKind::weights,
        "weights play no part in choosing communities; detect and eval use them with {}",
        option("weighted"));
  }
  const auto cut = options.cut == CutKind::tree ? best_tree_cut : best_level_cut;
  PartitionOf<StorageId> partition = cut(lists, ClusterTree(std::move(tree)), options, resources);
  if (options.refine)
    partition = refine_partition(lists, std::move(partition), options, seed, resources);
  if (lists.graph().edges() > 0) notice_lopsided(partition, resources);
  return partition;
}

}  // namespace lexcore
