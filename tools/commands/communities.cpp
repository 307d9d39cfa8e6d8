
#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_communities(Session& session) {
  const CommunityOptions& options = session.settings.community;
  check_options(options);
  const Graph graph = session.open(options.refine ? Purpose::refine : Purpose::communities);
  session.write(
      communities(graph, session.dendrogram_of(graph), options, session.settings.cluster.seed));
}

}  // namespace

Command communities_command() {
  return {"communities",
          "Find the paper's compact communities, and leave loose vertices alone",
          "lexcore communities edges.txt --refine --max-diameter 2 --min-size 3 -o cores.tsv",
          graph_operands(),
          {},
          {community_options(), partition_options(), method_options(), input_options()},
          run_communities};
}

}  // namespace lexcore::cli
