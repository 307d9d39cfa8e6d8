#include <unistd.h>

#include <filesystem>

#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

std::string report_of_file(Session& session) {
  const Settings& settings = session.settings;
  if (!shaping_flags(settings, "communities").empty())
    throw UsageError("--partition gives the communities; leave out the options that choose them");
  check_input(settings.partition);
  const Graph graph = session.open(Purpose::levels);
  const Partition partition =
      Partition::read(settings.partition, graph, settings.eval.format, settings.input.encoding);
  const std::string name = std::filesystem::path(settings.partition).filename();
  const std::string others = shaping_flags(settings, "eval") + shaping_flags(settings, "method");
  const ReportOptions page = session.report_options(
      fmt::format("The partition is from {}{}.", name == "-" ? "standard input" : name,
                  others.empty() ? "" : ", with" + others));
  return report(graph, partition, page, settings.cluster);
}

std::string report_of_cut(Session& session) {
  const Settings& settings = session.settings;
  if (settings.eval.format != PartitionFormat::detect) throw UsageError("--from needs --partition");
  check_options(settings.community);
  const Graph graph = session.open(Purpose::report);
  Dendrogram dendrogram = session.dendrogram_of(graph);
  return report(graph, std::move(dendrogram), settings.community, settings.cluster,
                session.report_options());
}

void run_report(Session& session) {
  const Settings& settings = session.settings;
  if (settings.output == "-" && isatty(STDOUT_FILENO) != 0)
    throw UsageError("a report is a page for a browser; name it with -o, as in -o report.html");
  const std::string page =
      settings.partition.empty() ? report_of_cut(session) : report_of_file(session);
  session.output().write(page);
}

}  // namespace

Command report_command() {
  return {"report",
          "Show communities as a map to explore, in one HTML page",
          "lexcore report edges.txt --partition communities.tsv -o report.html",
          graph_operands(),
          flags("report") + flags("eval", "from"),
          {community_options(), method_options(), input_options()},
          run_report};
}

}  // namespace lexcore::cli
