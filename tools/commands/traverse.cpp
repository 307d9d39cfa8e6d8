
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
          {required(count("--run", "K", "The run, numbered from 0", LEXCORE_FIELD(run), 0,
                          std::numeric_limits<std::uint32_t>::max())),
           required(work_dir_option()), seed_option()},
          {input_options()},
          run_traverse};
}

}  // namespace lexcore::cli
