// Small graphs of every shape, in memory.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/random.hpp"

namespace lexcore::test {

/// Vertices are 0 to size() - 1, which are also their canonical ids.
struct Graph {
  explicit Graph(u32 vertices) : weights(vertices) {}

  [[nodiscard]] u32 size() const { return static_cast<u32>(weights.size()); }
  void link(u64 a, u64 b, double weight = 1) {
    if (a != b) weights[a][static_cast<u32>(b)] = weights[b][static_cast<u32>(a)] = weight;
  }
  [[nodiscard]] std::vector<std::pair<u32, u32>> edges() const {
    std::vector<std::pair<u32, u32>> all;
    for (u32 a = 0; a < size(); ++a) {
      for (const auto& [b, weight] : weights[a]) {
        if (a < b) all.emplace_back(a, b);
      }
    }
    return all;
  }
  /// A loop declares each vertex.
  [[nodiscard]] std::string text() const {
    std::string lines;
    for (u32 a = 0; a < size(); ++a) lines += fmt::format("{0} {0} 1.0\n", a);
    for (const auto& [a, b] : edges())
      lines += fmt::format("{} {} {:.17f}\n", b, a, weights[a].at(b));
    return lines;
  }

  std::vector<std::map<u32, double>> weights;
};

inline Graph path(u32 n) {
  Graph graph(n);
  for (u32 v = 1; v < n; ++v) graph.link(v - 1, v);
  return graph;
}

inline Graph star(u32 n) {
  Graph graph(n);
  for (u32 v = 0; v < n; ++v) graph.link(n / 2, v);
  return graph;
}

inline Graph clique(u32 n) {
  Graph graph(n);
  for (u32 a = 0; a < n; ++a) {
    for (u32 b = 0; b < a; ++b) graph.link(a, b);
  }
  return graph;
}

/// Most edges stay within groups of `group` vertices. Weights are from 0.25 to 4.
inline Graph clustered(u32 n, u64 edges, u32 group, u64 seed) {
  Random random(seed);
  Graph graph(n);
  for (u64 i = 0; i < edges; ++i) {
    const u64 a = random.below(n);
    const u64 b = random.below(8) == 0 ? random.below(n) : a / group * group + random.below(group);
    graph.link(a, std::min<u64>(b, n - 1), 0.25 * static_cast<double>(1 + random.below(16)));
  }
  return graph;
}

/// A random tree with a few more edges: long paths, and no obvious centre.
inline Graph stringy(u32 n, u64 extra, u64 seed) {
  Random random(seed);
  Graph graph(n);
  for (u32 v = 1; v < n; ++v)
    graph.link(v, v - 1 - random.below(std::min(v, 9U)), 0.5 + random.unit());
  for (u64 i = 0; i < extra; ++i) graph.link(random.below(n), random.below(n));
  return graph;
}

inline std::vector<Graph> every_shape() {
  return {Graph(0),
          Graph(1),
          Graph(5),
          path(2),
          path(70),
          star(300),
          clique(3),
          clique(24),
          clustered(90, 40, 6, 1),
          clustered(200, 1500, 20, 2),
          clustered(400, 900, 400, 3),
          stringy(330, 12, 4)};
}

}  // namespace lexcore::test
