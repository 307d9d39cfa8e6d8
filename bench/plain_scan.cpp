// The yardstick for a search: reading and decoding every list of a .lexg file once. Prints the
// seconds of the best of three scans.
//
//   plain_scan GRAPH THREADS
#include <chrono>

#include "graph/graph_file.hpp"

int main(int count, char** words) try {
  using namespace lexcore;
  using Clock = std::chrono::steady_clock;
  if (count != 3) throw std::invalid_argument("usage: plain_scan GRAPH THREADS");
  Resources resources({.threads = static_cast<unsigned>(std::stoi(words[2]))});
  const GraphFile graph(File::open(words[1]), resources);
  std::chrono::duration<double> best = Clock::duration::max();
  for (int scan = 0; scan < 3; ++scan) {
    const Clock::time_point start = Clock::now();
    Scanner(graph.adjacency(), resources).lists([](const Lists&, unsigned) {});
    best = std::min<std::chrono::duration<double>>(best, Clock::now() - start);
  }
  fmt::print("{}\n", best.count());
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
