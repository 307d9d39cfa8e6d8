#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {

Command scores_command() {
  return {"scores",
          "List every edge with its score, highest first",
          "lexcore scores edges.txt -o scores.tsv.zst",
          graph_operands(),
          {},
          {method_options(), input_options()},
          stream_from_graph<stream_scores>};
}

}  // namespace lexcore::cli
