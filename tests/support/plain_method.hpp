// The paper's method, word for word and without a thought for speed.
#pragma once

#include <deque>
#include <numeric>

#include "base/error.hpp"
#include "lexdfs/priority.hpp"
#include "support/graphs.hpp"

namespace lexcore::test {

/// Each vertex keeps its label as a vector of visit times, the latest first.
inline std::vector<u32> plain_order(const Graph& graph, u64 seed, u64 run) {
  const Priority priority(seed, run, graph.size());
  std::vector<std::pair<std::deque<u32>, u32>> labels;
  for (u32 v = 0; v < graph.size(); ++v) labels.push_back({{}, priority(CanonicalId{v})});
  std::vector<u32> unvisited(graph.size());
  std::iota(unvisited.begin(), unvisited.end(), 0);
  std::vector<u32> order;
  for (u32 time = 1; !unvisited.empty(); ++time) {
    order.push_back(*std::max_element(unvisited.begin(), unvisited.end(),
                                      [&](u32 a, u32 b) { return labels[a] < labels[b]; }));
    std::erase(unvisited, order.back());
    for (const auto& [other, weight] : graph.weights[order.back()])
      labels[other].first.push_front(time);
  }
  return order;
}

struct ScoredEdge {
  u64 gap;
  u32 u;
  u32 v;
  double score;  ///< The mean over the runs of 1 - |time(u) - time(v)| / m.
};

inline std::vector<ScoredEdge> plain_scores(const Graph& graph, u64 seed, u32 runs) {
  std::vector<ScoredEdge> scored;
  for (const auto& [u, v] : graph.edges()) scored.push_back({0, u, v, 0});
  for (u32 run = 0; run < runs; ++run) {
    const std::vector<u32> order = plain_order(graph, seed, run);
    for (ScoredEdge& edge : scored) {
      const auto distance = std::abs(std::find(order.begin(), order.end(), edge.u) -
                                     std::find(order.begin(), order.end(), edge.v));
      edge.gap += distance;
      edge.score += (1 - static_cast<double>(distance) / static_cast<double>(scored.size())) / runs;
    }
  }
  std::stable_sort(scored.begin(), scored.end(),
                   [](const auto& a, const auto& b) { return a.gap < b.gap; });
  return scored;
}

struct PlainMerge {
  ScoredEdge edge;
  std::vector<u32> members;  ///< Of the new cluster.
  std::vector<u32> labels;   ///< Of all vertices afterwards.
};

inline std::vector<PlainMerge> plain_kruskal(u32 vertices, const std::vector<ScoredEdge>& edges) {
  std::vector<u32> labels(vertices);
  std::iota(labels.begin(), labels.end(), 0);
  std::vector<PlainMerge> merges;
  for (const ScoredEdge& edge : edges) {
    const u32 gone = labels[edge.u];
    const u32 kept = labels[edge.v];
    if (gone == kept) continue;
    std::replace(labels.begin(), labels.end(), gone, kept);
    merges.push_back({edge, {}, labels});
    for (u32 v = 0; v < vertices; ++v) {
      if (labels[v] == kept) merges.back().members.push_back(v);
    }
  }
  return merges;
}

}  // namespace lexcore::test
