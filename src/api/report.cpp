#include "lexcore/report.hpp"

#include "api/jobs.hpp"
#include "api/state.hpp"
#include "report/page.hpp"

namespace lexcore {

std::string report(const Graph& graph, Dendrogram dendrogram, const CommunityOptions& options,
                   const ClusterOptions& method) {
  check_options(options);
  const JobScope job(graph.context());
  const GraphFile& file = file_of(graph);
  require_memory(job.budget, kReportJob, file.shape());
  Findings findings;

  ClusterTree tree(file, hierarchy_for(graph, dendrogram), job.resources);
  require_connected_clusters(tree, dendrogram.state()->file);
  describe_branches(file, tree, dendrogram.state()->hierarchy.scores, findings, job.resources);
  let_go(std::move(dendrogram));

  const ListStore lists = open_lists(file, kReportJob, job.resources, kClusterTreeNeed);
  describe_levels(lists, tree, options.exact, findings, job.resources);
  PartitionOf<StorageId> chosen =
      choose_communities(lists, std::move(tree), options, method.seed, job.resources);
  chosen = by_storage_id(graph, publish(graph, chosen, job.budget), job.budget);
  describe_communities(lists, chosen, options.exact, findings, job.resources);
  return render_page(findings, method, options);
}

}  // namespace lexcore
