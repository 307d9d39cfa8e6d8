
#include <fmt/ranges.h>

#include "cli/options.hpp"
#include "cli/session.hpp"

namespace lexcore::cli {
namespace {

/// A share of the edges is the width of the whole window, which is twice w.
u64 to_window(const std::string& text, u64 edges) try {
  if (!text.ends_with('%')) return catalogue::to_count(text, 0, ~u64{0});
  const double percent = catalogue::to_real(text.substr(0, text.size() - 1));
  if (percent < 0 || percent > 200) throw UsageError("a share must be from 0% to 200%");
  return static_cast<u64>(percent * static_cast<double>(edges) / 200);
} catch (const UsageError& error) {
  throw UsageError(fmt::format("--window: {}", error.what()));
}

void run_convergence(Session& session) {
  std::vector<std::string> words = session.settings.windows;
  if (words.empty()) words = {"0", "20", "1%"};
  for (const std::string& word : words) to_window(word, 0);  // A slip is found before the work.
  const Graph graph = session.open(Purpose::cluster);
  OutputFile& out = session.output();
  out.write("run");
  std::vector<u64> windows;
  for (const std::string& word : words) {
    windows.push_back(to_window(word, graph.edges()));
    out.write(fmt::format("\tc_{}", windows.back()));
  }
  out.write("\n");
  convergence(graph, session.settings.cluster, windows, [&](u64 runs, std::span<const u64> moved) {
    out.write(fmt::format("{}\t{}\n", runs, fmt::join(moved, "\t")));
  });
}

}  // namespace

Command convergence_command() {
  return {"convergence",
          "Count, after each run, the edges that moved in the order of scores",
          "lexcore convergence edges.txt --runs 100 --window 20 --window 1%",
          graph_operands(),
          flags("convergence"),
          {method_options(), input_options()},
          run_convergence};
}

}  // namespace lexcore::cli
