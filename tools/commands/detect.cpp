#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

/// The options that shape the result, as a sentence for the report.
std::string origin_of(const DetectOptions& options) {
  constexpr std::array kObjectives{"auto", "modularity", "map", "cpm"};
  std::string words = "Found by lexcore detect";
  if (options.clusters) words += fmt::format(" --clusters {}", *options.clusters);
  if (options.objective != DetectObjective::automatic)
    words += fmt::format(" --objective {}", kObjectives.at(static_cast<size_t>(options.objective)));
  if (options.resolution) words += fmt::format(" --resolution {}", *options.resolution);
  return fmt::format("{}, with seed {}.", words, options.method.seed);
}

void run_detect(Session& session) {
  const Settings& settings = session.settings;
  DetectOptions options = settings.detect;
  options.method = settings.cluster;
  check_options(options);
  const auto form = static_cast<PartitionForm>(settings.to);
  if (options.levels && form != PartitionForm::tsv)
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
    found.communities().write(session.output(), form, settings.min_size);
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
          {count("--clusters", "K", "Find K communities (default: as many as the graph supports)",
                 LEXCORE_FIELD(detect.clusters), 1),
           choice("--objective", "auto|modularity|map|cpm", "Optimise one named objective instead",
                  LEXCORE_FIELD(detect.objective)),
           {"--resolution", "X", "Of modularity (default: 1) or CPM (default: the graph's density)",
            [](Settings& settings, Text text) { settings.detect.resolution = to_real(text); }},
           flag("--levels", "Write a table of nested levels: community, group, compact core",
                LEXCORE_FIELD(detect.levels)),
           path("--report", "FILE", "Also write the result as a map to explore, in one HTML page",
                LEXCORE_FIELD(report))},
          {partition_options(), method_options(), input_options()},
          run_detect};
}

}  // namespace lexcore::cli
