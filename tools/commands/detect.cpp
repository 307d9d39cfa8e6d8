#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_detect(Session& session) {
  const Settings& settings = session.settings;
  DetectOptions options = detect_options(settings);
  check_options(options);
  if (options.levels && settings.form != PartitionForm::tsv)
    throw UsageError("--levels writes a table of its own; leave out --to");

  std::optional<OutputFile> page;
  if (!settings.report.empty()) {
    page.emplace(settings.report, session.context);
    options.levels = true;  // The map opens to them.
  }
  const Graph graph = session.open(options.levels ? Purpose::levels : Purpose::detect);
  const Detection found = detect(graph, options);
  // The page comes first: a reader that closes the partition's pipe ends the program.
  if (page) {
    const ReportOptions about = session.report_options(origin_of(options));
    page->write(report(graph, found, about, options.method));
    page->commit();
  }
  if (settings.detect.levels) {
    write_levels(found.levels, session.output(), settings.min_size);
  } else {
    found.communities().write(session.output(), settings.form, settings.min_size);
  }
  session.summarise(fmt::format("{}, {} alone, modularity {:.4f}",
                                counted(found.communities().clusters(), "community", "communities"),
                                counted(found.alone, "vertex", "vertices"), found.modularity));
}

}  // namespace

Command detect_command() {
  return {"detect",
          "Find the communities that cover the graph, with no tuning",
          "lexcore detect edges.txt -o communities.tsv",
          graph_operands(),
          flags("detect"),
          {partition_options(), method_options(), input_options()},
          run_detect};
}

}  // namespace lexcore::cli
