#include "cli/options.hpp"
#include "cli/session.hpp"
#include "quality/tables.hpp"
#include "quality/tree_diameters.hpp"

namespace lexcore::cli {
namespace {

void run_profile(Session& session) {
  const Settings& settings = session.settings;
  Resources& resources = session.resources;
  const GraphFile& graph = session.load(Job::profile);
  const ClusterTree tree(graph, session.hierarchy_source().load(graph, MergeOrder::any, resources),
                         resources);
  const Array<Bounds<u32>> diameters =
      measure_tree(open_lists(graph, Job::profile, resources), tree,
                   {graph, settings.eval.exact, resources.caps}, resources);
  session.notice_bounded(
      std::ranges::count_if(diameters, [](const auto& d) { return !d.is_exact(); }));
  session.reporter.begin("write", 0, "rows");
  if (settings.per_cluster) {
    write_cluster_profile(tree, diameters.span(), settings.points, session.output());
  } else {
    write_level_profile(tree, diameters.span(), settings.points, resources.budget,
                        session.output());
  }
}

}  // namespace

Command profile_command() {
  return {"profile",
          "Tabulate the quality after every merge",
          "lexcore profile edges.txt --points 500 -o profile.tsv",
          graph_operands(),
          {flag("--per-cluster", "Describe each cluster that is formed, instead of each step",
                LEXCORE_FIELD(per_cluster)),
           count("--points", "N", "Write only N evenly spread rows", LEXCORE_FIELD(points), 1,
                 kMaxVertices),
           dendrogram_option(), exact_option(LEXCORE_FIELD(eval.exact))},
          {method_options(), input_options()},
          run_profile};
}

}  // namespace lexcore::cli
