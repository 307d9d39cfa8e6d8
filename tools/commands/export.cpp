#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_export(Session& session) {
  const Settings& settings = session.settings;
  std::optional<OutputFile> labels;
  if (!settings.labels.empty()) labels.emplace(settings.labels, session.context);
  const Dendrogram dendrogram = session.read_dendrogram();
  if (labels) dendrogram.names().write(*labels);
  if (settings.export_form == catalogue::ExportForm::linkage) {
    dendrogram.write_linkage(session.output());
  } else {
    dendrogram.write_newick(session.output());
  }
  if (labels) labels->commit();
}

}  // namespace

Command export_command() {
  return {"export",
          "Write a dendrogram for SciPy or for a tree viewer",
          "lexcore export tree.tsv --to linkage --labels names.txt -o linkage.tsv",
          dendrogram_operand(),
          flags("export"),
          {},
          run_export};
}

}  // namespace lexcore::cli
