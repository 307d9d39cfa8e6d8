// The yardstick for a traversal: a textbook breadth-first search over an uncompressed CSR in
// memory. Prints its seconds with the input's ids, and then with lexcore's renumbering.
#include <chrono>

#include "graph/convert.hpp"

namespace lexcore {
namespace {

double bfs_seconds(const GraphFile& graph, const Array<CanonicalId, StorageId>& ids,
                   Resources& resources) {
  const u64 n = graph.vertices();
  Array<u64> starts(resources.budget, n + 1);
  Array<u32> targets(resources.budget, graph.arcs());
  Scanner scanner(graph.adjacency(), resources);
  scanner.lists([&](const Lists& lists, unsigned) {
    for (u64 i = 0; i < lists.count(); ++i)
      starts[ids[lists.vertex(i)]] = lists.neighbours(i).size();
  });
  exclusive_sums(starts.span());
  scanner.lists([&](const Lists& lists, unsigned) {
    for (u64 i = 0; i < lists.count(); ++i) {
      u64 at = starts[ids[lists.vertex(i)]];
      for (const StorageId other : lists.neighbours(i)) targets[at++] = ids[other];
    }
  });

  const auto start = std::chrono::steady_clock::now();
  Array<u32> depths(resources.budget, n, kNone);
  Array<u32> queue(resources.budget, n);
  for (u64 root = 0, head = 0, tail = 0; root < n; ++root) {
    if (depths[root] != kNone) continue;
    depths[root] = 0;
    queue[tail++] = static_cast<u32>(root);
    for (; head < tail; ++head) {
      const u32 v = queue[head];
      for (u64 arc = starts[v]; arc < starts[v + 1]; ++arc) {
        if (depths[targets[arc]] != kNone) continue;
        depths[targets[arc]] = depths[v] + 1;
        queue[tail++] = targets[arc];
      }
    }
  }
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace
}  // namespace lexcore

int main(int count, char** words) try {
  using namespace lexcore;
  Resources resources({});
  const GraphFile graph = load_graph({{count > 1 ? words[1] : "-"}}, resources).graph;
  const double shuffled = bfs_seconds(graph, graph.canonical_ids(resources.budget), resources);
  fmt::print(
      "{} {}\n", shuffled,
      bfs_seconds(graph, identity<CanonicalId, StorageId>(resources.budget, graph.vertices()),
                  resources));
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
