#include "cli/options.hpp"
#include "cli/session.hpp"
#include "report/page.hpp"

namespace lexcore::cli {
namespace {

void run_report(Session& session) {
  const Settings& settings = session.settings;
  check_options(settings.community);
  const GraphFile& graph = session.load(Job::report);
  const Findings findings =
      gather_findings(graph, session.hierarchy_source(), settings.community, session.resources);
  session.output().write(render_page(findings, settings.cluster, settings.community));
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
