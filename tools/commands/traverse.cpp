#include "lexdfs/traverse.hpp"

#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_traverse(Session& session) {
  const GraphFile& graph = session.load(session.request(Job::cluster), WorkFolder::Use::shared);
  const u64 run = session.settings.run;
  traverse(graph, session.settings.cluster.seed, run, run + 1, *session.folder(),
           session.resources);
}

}  // namespace

Command traverse_command() {
  return {"traverse",
          "Compute one run into a work folder, for cluster to find",
          "seq 0 19 | parallel lexcore traverse graph.lexg --run {} --work-dir work",
          graph_operands(),
          {required(count("--run", "K", "The run, numbered from 0", LEXCORE_FIELD(run), 0, kNone)),
           required(work_dir_option()), seed_option()},
          {input_options()},
          run_traverse};
}

}  // namespace lexcore::cli
