
#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_cut(Session& session) {
  check_rule(session.settings.cut);
  if (session.settings.form == PartitionForm::graphml) {
    throw UsageError(
        "--to graphml needs the graph, and cut reads only the dendrogram; use --to csv or "
        "--to gephi, or detect or communities");
  }
  session.write(session.read_dendrogram().cut(session.settings.cut));
}

}  // namespace

Command cut_command() {
  return {"cut",
          "Cut a dendrogram into clusters, by their number, a score or a size",
          "lexcore cluster edges.txt --linkage average | lexcore cut --clusters 100",
          dendrogram_operand(),
          flags("cut"),
          {partition_options()},
          run_cut};
}

}  // namespace lexcore::cli
