#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {

Command cluster_command() {
  return {"cluster",
          "Write the dendrogram: one row for each merge, by decreasing score",
          "zstdcat edges.txt.zst | lexcore cluster | head",
          graph_operands(),
          {},
          {method_options(), input_options()},
          stream_from_graph<stream_dendrogram>};
}

}  // namespace lexcore::cli
