#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_profile(Session& session) {
  const Settings& settings = session.settings;
  const Graph graph = session.open(Purpose::profile);
  const Profile measured = profile(graph, session.dendrogram_of(graph, MergeOrder::any),
                                   {settings.points, settings.eval.exact});
  session.notice_bounded(measured.bounded_clusters());
  if (settings.per_cluster) {
    measured.write_clusters(session.output());
  } else {
    measured.write_levels(session.output());
  }
}

}  // namespace

Command profile_command() {
  return {"profile",
          "Tabulate the quality after every merge",
          "lexcore profile edges.txt --points 500 -o profile.tsv",
          graph_operands(),
          flags("profile") + flags("communities", "dendrogram") + flags("eval", "exact"),
          {method_options(), input_options()},
          run_profile};
}

}  // namespace lexcore::cli
