#include "cli/options.hpp"
#include "cli/session.hpp"
#include "hierarchy/exports.hpp"

namespace lexcore::cli {
namespace {

void run_export(Session& session) {
  const Settings& settings = session.settings;
  Budget& budget = session.resources.budget;
  if (settings.labels == settings.output) throw UsageError("--labels needs a file of its own");
  std::optional<Output> labels;
  if (!settings.labels.empty()) labels.emplace(budget, settings.labels);
  const NamedHierarchy dendrogram = session.load_dendrogram();
  session.reporter.begin("write", 0, "rows");
  if (labels) write_labels(dendrogram.names, *labels);
  (settings.to == 0 ? write_linkage : write_newick)(dendrogram, budget, session.output());
  if (labels) labels->commit();
}

}  // namespace

Command export_command() {
  return {"export",
          "Write a dendrogram for SciPy or for a tree viewer",
          "lexcore export tree.tsv --to linkage --labels names.txt -o linkage.tsv",
          dendrogram_operand(),
          {required(choice("--to", "linkage|newick", "SciPy's linkage matrix, or a Newick tree",
                           LEXCORE_FIELD(to))),
           path("--labels", "FILE", "Write the leaves' names here, one a line, in linkage order",
                LEXCORE_FIELD(labels))},
          {},
          run_export};
}

}  // namespace lexcore::cli
