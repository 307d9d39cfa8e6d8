#include "cli/facts.hpp"
#include "cli/options.hpp"

namespace lexcore::cli {
namespace {

void run_plan(Session& session) {
  const Settings& settings = session.settings;
  const Context& context = session.context;
  const GraphSize& graph = settings.planned;
  const auto size = [&](u64 bytes) {
    return settings.json ? Facts(bytes) : Facts(size_argument(bytes));
  };
  const auto least = [&](Purpose purpose) { return size(least_budget(graph, purpose, context)); };
  const DiskPlan disk = plan_disk(graph, settings.cluster.runs, context);
  const bool does_fit = fits(graph, Purpose::cluster, context);
  const u64 in_memory = in_memory_budget(graph, context);
  write_facts(session, {{"vertices", graph.vertices},
                        {"edges", graph.edges},
                        {"budget", size(context.memory())},
                        {"fits", does_fit},
                        {"memory",
                         {{"convert", least(Purpose::convert)},
                          {"cluster", least(Purpose::cluster)},
                          {"communities", least(Purpose::communities)},
                          {"refine", least(Purpose::refine)},
                          {"eval", least(Purpose::eval)},
                          {"profile", least(Purpose::profile)},
                          {"report", least(Purpose::report)},
                          {"full_speed", size(full_speed_budget(graph, context))},
                          {"detect", least(Purpose::detect)},
                          {"average_linkage", least(Purpose::average_linkage)},
                          {"levels", least(Purpose::levels)},
                          {"in_memory", size(in_memory)}}},
                        {"disk",
                         {{"lexg", size(disk.graph)},
                          {"convert", size(disk.convert)},
                          {"cluster", size(disk.cluster)}}}});
  if (!does_fit) {
    session.reporter.doubt(
        NoticeKind::machine,
        fmt::format("the budget is too small for cluster; -S {} would do",
                    size_argument(least_budget(graph, Purpose::cluster, context))));
  } else if (context.memory() < in_memory) {
    session.reporter.doubt(
        NoticeKind::machine,
        fmt::format("cluster fits, but may read the graph from disk and take several times as "
                    "long; with -S {} it would not",
                    size_argument(in_memory)));
  }
}

}  // namespace

Command plan_command() {
  return {"plan",
          "Say how much memory and disk a graph of a given size needs",
          "lexcore plan --vertices 5e7 --edges 1e9 -S 4G",
          {},
          flags("plan") + flags("method", "runs"),
          {},
          run_plan};
}

}  // namespace lexcore::cli
