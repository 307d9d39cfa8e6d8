#include "base/text.hpp"
#include "cli/facts.hpp"
#include "cli/options.hpp"

namespace lexcore::cli {
namespace {

Shape planned_shape(const Settings& settings) {
  const u64 n = settings.vertices;
  const bool has_text = settings.name_length > 0;
  return {.vertices = n,
          .edges = settings.edges,
          .max_degree = settings.max_degree.value_or(usual_max_degree(n, settings.edges)),
          .name_bytes = n * (has_text ? settings.name_length : 4),
          .hashed_names = has_text ? n : 0,
          .hashed_name_bytes = n * settings.name_length,
          .weighted = settings.input.weighted};
}

void run_plan(Session& session) {
  const Settings& settings = session.settings;
  const Budget& budget = session.resources.budget;
  const Shape shape = planned_shape(settings);
  const auto size = [&](u64 bytes) {
    return settings.json ? Facts(bytes) : Facts(size_argument(bytes));
  };
  const auto least = [&](Job job) { return size(budget.limit_for(least_memory(job, shape))); };
  const DiskPlan disk = plan_disk(shape, settings.cluster.runs, budget.capacity());
  const u64 needed = least_memory(Job::cluster, shape);
  write_facts(
      session,
      {{"vertices", shape.vertices},
       {"edges", shape.edges},
       {"budget", size(budget.limit())},
       {"fits", needed <= budget.capacity()},
       {"memory",
        {{"convert", least(Job::convert)},
         {"cluster", least(Job::cluster)},
         {"communities", least(Job::communities)},
         {"refine", least(Job::refine)},
         {"eval", least(Job::eval)},
         {"profile", least(Job::profile)},
         {"report", least(Job::report)},
         {"full_speed", size(budget.limit_for(full_speed_memory(shape, budget.threads())))}}},
       {"disk",
        {{"lexg", size(disk.graph)},
         {"convert", size(disk.convert)},
         {"cluster", size(disk.cluster)}}}});
  if (needed > budget.capacity()) {
    session.reporter.notice(fmt::format("the budget is too small for cluster; -S {} would do",
                                        size_argument(budget.limit_for(needed))));
  }
}

}  // namespace

Command plan_command() {
  return {
      "plan",
      "Say how much memory and disk a graph of a given size needs",
      "lexcore plan --vertices 5e7 --edges 1e9 -S 4G",
      {},
      {required(count("--vertices", "N", "Vertices", LEXCORE_FIELD(vertices), 0, kMaxVertices)),
       required(
           count("--edges", "M", "Edges, repeats included", LEXCORE_FIELD(edges), 0, u64{1} << 48)),
       count("--max-degree", "D", "The largest degree (default: a sixteenth of the vertices)",
             LEXCORE_FIELD(max_degree), 0, kMaxVertices),
       count("--name-length", "BYTES", "The mean length of text names (default: small integers)",
             LEXCORE_FIELD(name_length), 0, kMaxNameBytes),
       flag("--weighted", "The weights are kept", LEXCORE_FIELD(input.weighted)), runs_option(),
       flag("--json", "Answer in JSON, with sizes in bytes", LEXCORE_FIELD(json))},
      {},
      run_plan};
}

}  // namespace lexcore::cli
