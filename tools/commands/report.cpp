#include <unistd.h>

#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_report(Session& session) {
  const Settings& settings = session.settings;
  if (settings.output == "-" && isatty(STDOUT_FILENO) != 0)
    throw UsageError("a report is a page for a browser; name it with -o, as in -o report.html");
  check_options(settings.community);
  const Graph graph = session.open(Purpose::report);
  session.output().write(
      report(graph, session.dendrogram_of(graph), settings.community, settings.cluster));
}

}  // namespace

Command report_command() {
  return {"report",
          "Show the communities and the hierarchy in one HTML page",
          "lexcore report edges.txt -o report.html",
          graph_operands(),
          {},
          {community_options(), method_options(), input_options()},
          run_report};
}

}  // namespace lexcore::cli
