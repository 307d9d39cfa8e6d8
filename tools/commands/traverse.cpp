
#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_traverse(Session& session) {
  OpenOptions options = session.open_options(Purpose::cluster);
  options.shares_work_dir = true;
  traverse(session.open(session.inputs(), options), session.settings.cluster, session.settings.run);
}

}  // namespace

Command traverse_command() {
  return {"traverse",
          "Compute one run into a work folder, for cluster to find",
          "seq 0 19 | parallel lexcore traverse graph.lexg --run {} --work-dir work",
          graph_operands(),
          flags("traverse") + required(flags("method", "work-dir")) + flags("method", "seed"),
          {input_options()},
          run_traverse};
}

}  // namespace lexcore::cli
