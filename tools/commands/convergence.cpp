#include "hierarchy/convergence.hpp"

#include "base/text.hpp"
#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

/// A share of the edges is the width of the whole window, which is twice w.
u64 to_window(const std::string& text, u64 edges) {
  if (!text.ends_with('%')) return to_count(text, 0, ~u64{0});
  const double percent = to_real(text.substr(0, text.size() - 1));
  if (percent < 0 || percent > 200) throw UsageError("a share must be from 0% to 200%");
  return static_cast<u64>(percent * static_cast<double>(edges) / 200);
}

void run_convergence(Session& session) {
  const GraphFile& graph = session.load(Job::cluster);
  std::vector<std::string> words = session.settings.windows;
  if (words.empty()) words = {"0", "20", "1%"};
  Output& out = session.output();
  out.write("run");
  std::vector<u64> windows;
  for (const std::string& word : words) {
    out.write(fmt::format("\tc_{}", windows.emplace_back(to_window(word, graph.edges()))));
  }
  out.end_row();
  measure_convergence(graph, session.settings.cluster, session.folder(), windows, session.resources,
                      [&](u64 runs, std::span<const u64> moved) {
                        append_number(out.text(), runs);
                        for (const u64 edges : moved) append_number(out.text() += '\t', edges);
                        out.end_row();
                      });
}

}  // namespace

Command convergence_command() {
  return {"convergence",
          "Count, after each run, the edges that moved in the order of scores",
          "lexcore convergence edges.txt --runs 100 --window 20 --window 1%",
          graph_operands(),
          {{"--window", "W",
            "Ranks that an edge may move, or a share such as 1%; repeatable (default: 0, 20, 1%)",
            [](Settings& settings, const std::string& text) {
              to_window(text, 0);
              settings.windows.push_back(text);
            }}},
          {method_options(), input_options()},
          run_convergence};
}

}  // namespace lexcore::cli
