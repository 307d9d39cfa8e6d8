#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_generate(Session& session) {
  const Settings& settings = session.settings;
  OutputFile& edges = session.output();
  std::optional<OutputFile> truth;
  if (!settings.truth.empty()) truth.emplace(settings.truth, session.context);
  generate(
      {settings.vertices, settings.edges, settings.mixing, settings.cluster.seed, settings.model},
      edges, truth ? &*truth : nullptr);
  if (truth) truth->commit();
  session.summarise(counted(settings.vertices, "vertex", "vertices") + ", " +
                    counted(settings.edges, "edge"));
}

}  // namespace

Command generate_command() {
  return {"generate",
          "Write a random graph, with planted communities or without",
          "lexcore generate --vertices 1e5 --edges 2e6 --truth truth.tsv -o edges.txt",
          {},
          {required(count("--vertices", "N", "Vertices", LEXCORE_FIELD(vertices))),
           required(
               count("--edges", "M", "Edges to write; a few may be repeats", LEXCORE_FIELD(edges))),
           {"--mixing", "X", "The share of edges between communities (default: 0.2)",
            [](Settings& settings, const std::string& text) { settings.mixing = to_real(text); }},
           choice("--model", "planted|kronecker|lfr",
                  "Communities around hubs (default), Graph500's graph, or the LFR benchmark",
                  LEXCORE_FIELD(model)),
           seed_option(),
           path("--truth", "FILE", "Write the planted partition here", LEXCORE_FIELD(truth))},
          {},
          run_generate};
}

}  // namespace lexcore::cli
