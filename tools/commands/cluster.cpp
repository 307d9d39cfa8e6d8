#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {

namespace {

void run_cluster(Session& session) {
  const ClusterOptions& options = session.settings.cluster;
  const bool is_average = options.linkage == Linkage::average;
  const Graph graph = session.open(is_average ? Purpose::average_linkage : Purpose::cluster);
  if (graph.uses_weights() && !is_average)
    session.reporter.doubt(NoticeKind::weights,
                           "weights play no part in single linkage; they steer --linkage average");
  stream_dendrogram(graph, options, session.output());
}

}  // namespace

Command cluster_command() {
  return {"cluster",
          "Write the dendrogram: one row for each merge, by decreasing score",
          "zstdcat edges.txt.zst | lexcore cluster | head",
          graph_operands(),
          flags("cluster"),
          {method_options(), input_options()},
          run_cluster};
}

}  // namespace lexcore::cli
