#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {

Command order_command() {
  return {"order",
          "List the vertices of each LexDFS run in the order of their visits",
          "lexcore order edges.txt --runs 1",
          graph_operands(),
          {},
          {method_options(), input_options()},
          stream_from_graph<stream_orders>};
}

}  // namespace lexcore::cli
