#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_describe(Session& session) {
  const Settings& settings = session.settings;
  check_options(settings.describe);
  std::vector<std::string> paths = session.inputs();
  const std::string path = paths.back();
  paths.pop_back();
  check_input(path);

  const Graph graph = session.open(paths, session.open_options(Purpose::describe));
  const Partition partition =
      Partition::read(path, graph, settings.eval.format, settings.input.encoding);
  write_description(graph, partition, settings.describe, session.output(),
                    settings.json ? TableForm::json : TableForm::tsv);
  session.summarise(counted(partition.named_clusters(), "community", "communities"));
}

}  // namespace

Command describe_command() {
  return {"describe",
          "List any partition's communities, its vertices, or the links between communities",
          "lexcore describe edges.txt communities.tsv --vertices",
          {"GRAPH... PARTITION", 2, kAnyNumber},
          flags("describe") + flags("output", "json") + flags("eval", "from"),
          {input_options()},
          run_describe};
}

}  // namespace lexcore::cli
