#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_compare(Session& session) {
  const Settings& settings = session.settings;
  const std::vector<std::string> paths = session.inputs();
  for (const std::string& path : paths) check_input(path);
  OutputFile& out = session.output();
  const auto read = [&](const std::string& path) {
    return Partition::read(path, session.context, settings.eval.format, settings.input.encoding);
  };
  const Partition before = read(paths[0]);
  const Partition after = read(paths[1]);
  const Comparison comparison = compare(before, after);
  write_comparison(comparison, before, after, settings.per_cluster, out,
                   settings.json ? TableForm::json : TableForm::tsv);
  session.summarise(fmt::format("{} in common, {} moved",
                                counted(comparison.common, "vertex", "vertices"),
                                comparison.moved));
}

}  // namespace

Command compare_command() {
  return {"compare",
          "Say what changed between two partitions, with no graph",
          "lexcore compare truth.tsv communities.tsv --clusters",
          {"OLD NEW", 2, 2},
          flags("compare") + flags("output", "json") + flags("eval", "from") +
              flags("reading", "encoding"),
          {},
          run_compare};
}

}  // namespace lexcore::cli
