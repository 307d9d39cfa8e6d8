
#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

void run_cut(Session& session) {
  check_rule(session.settings.cut);
  session.write(session.read_dendrogram().cut(session.settings.cut));
}

}  // namespace

Command cut_command() {
  return {"cut",
          "Cut a dendrogram into clusters, by their number, a score or a size",
          "lexcore cluster edges.txt --linkage average | lexcore cut --clusters 100",
          dendrogram_operand(),
          {count("--clusters", "K", "Exactly K clusters", LEXCORE_FIELD(cut.clusters), 1),
           {"--min-score", "X", "Make the merges that score X or more",
            [](Settings& settings, const std::string& text) {
              settings.cut.min_score = to_real(text);
            }},
           count("--max-size", "N", "The largest subtrees of at most N vertices",
                 LEXCORE_FIELD(cut.max_size), 1)},
          {partition_options()},
          run_cut};
}

}  // namespace lexcore::cli
