#include "communities/communities.hpp"

#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_communities(Session& session) {
  const CommunityOptions& options = session.settings.community;
  check_options(options);
  const GraphFile& graph = session.load(job_for(options));
  const PartitionOf<CanonicalId> partition =
      find_communities(graph, session.hierarchy_source(), options, session.resources);
  session.write(partition, graph.names(session.resources.budget));
}

}  // namespace

Command communities_command() {
  return {"communities",
          "Find the best partition into communities",
          "lexcore communities edges.txt --refine -o communities.tsv",
          graph_operands(),
          {},
          {community_options(), partition_options(), method_options(), input_options()},
          run_communities};
}

}  // namespace lexcore::cli
