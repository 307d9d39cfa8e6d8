#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_generate(Session& session) {
  const Settings& settings = session.settings;
  OutputFile& edges = session.output();
  std::optional<OutputFile> truth;
  if (!settings.truth.empty()) truth.emplace(settings.truth, session.context);
  GenerateOptions options = settings.generate;
  options.seed = settings.cluster.seed;
  generate(options, edges, truth ? &*truth : nullptr);
  if (truth) truth->commit();
  session.summarise(counted(options.vertices, "vertex", "vertices") + ", " +
                    counted(options.edges, "edge"));
}

}  // namespace

Command generate_command() {
  return {"generate",
          "Write a random graph, with planted communities or without",
          "lexcore generate --vertices 1e5 --edges 2e6 --truth truth.tsv -o edges.txt",
          {},
          flags("generate") + flags("method", "seed"),
          {},
          run_generate};
}

}  // namespace lexcore::cli
