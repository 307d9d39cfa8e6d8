#include "communities/communities.hpp"

#include "api/jobs.hpp"
#include "api/state.hpp"

namespace lexcore {

Partition communities(const Graph& graph, Dendrogram dendrogram, const CommunityOptions& options,
                      u64 seed) {
  check_options(options);
  const JobScope job(graph.context());
  const GraphFile& file = file_of(graph);
  const Job& need = options.refine ? kRefineJob : kCommunitiesJob;
  require_memory(job.budget, need, file.shape());

  ClusterTree tree(file, hierarchy_for(graph, dendrogram), job.resources);
  require_connected_clusters(tree, dendrogram.state()->file);
  let_go(std::move(dendrogram));
  const PartitionOf<StorageId> chosen =
      choose_communities(open_lists(file, need, job.resources, kClusterTreeNeed), std::move(tree),
                         options, seed, job.resources);
  return publish(graph, chosen, job.budget);
}

}  // namespace lexcore
