// The paper's measures from their definitions: a search from every vertex.
#pragma once

#include <cmath>
#include <numeric>
#include <queue>

#include "base/error.hpp"
#include "lexcore/options.hpp"
#include "support/graphs.hpp"

namespace lexcore::test {

struct PlainCluster {
  double inside = 0;
  double volume = 0;
  double diameter = 0;
  double eccentricity = 0;  ///< The mean.

  PlainCluster(const Graph& graph, const std::vector<u32>& members, bool weighted = false) {
    std::vector<int> local(graph.size(), -1);
    for (size_t i = 0; i < members.size(); ++i) local[members[i]] = static_cast<int>(i);
    std::vector<std::vector<std::pair<int, double>>> lengths(members.size());
    for (const u32 v : members) {
      for (const auto& [other, stored] : graph.weights[v]) {
        const double weight = weighted ? stored : 1;
        volume += weight;
        if (local[other] < 0) continue;
        inside += weight / 2;
        lengths[local[v]].emplace_back(local[other], 1 / weight);
      }
    }
    for (const u32 source : members) {
      std::vector<double> distances(members.size(), HUGE_VAL);
      distances[local[source]] = 0;
      for (std::queue<int> fallen({local[source]}); !fallen.empty(); fallen.pop()) {
        for (const auto& [other, length] : lengths[fallen.front()]) {
          if (distances[fallen.front()] + length >= distances[other]) continue;
          distances[other] = distances[fallen.front()] + length;
          fallen.push(other);
        }
      }
      const double farthest = *std::max_element(distances.begin(), distances.end());
      diameter = std::max(diameter, farthest);
      eccentricity += farthest / static_cast<double>(members.size());
    }
  }

  [[nodiscard]] double compactness() const { return inside == 0 ? 0 : inside / diameter; }

  /// Minus infinity if the cluster is not allowed.
  [[nodiscard]] double value(const CommunityOptions& options, double edges) const {
    if (diameter > (options.max_diameter > 0 ? options.max_diameter : 1e9)) return -HUGE_VAL;
    if (options.objective == Objective::compactness || edges == 0) return compactness();
    return inside / edges - options.resolution * std::pow(volume / (2 * edges), 2);
  }
};

inline std::map<u32, std::vector<u32>> groups_of(const std::vector<u32>& labels) {
  std::map<u32, std::vector<u32>> groups;
  for (u32 v = 0; v < labels.size(); ++v) groups[labels[v]].push_back(v);
  return groups;
}

inline double plain_value(const Graph& graph, const std::vector<u32>& labels,
                          const CommunityOptions& options) {
  const auto edges = static_cast<double>(graph.edges().size());
  double total = 0;
  for (const auto& [label, members] : groups_of(labels))
    total += PlainCluster(graph, members).value(options, edges);
  return total;
}

inline std::vector<u32> all_alone(u32 vertices) {
  std::vector<u32> labels(vertices);
  std::iota(labels.begin(), labels.end(), 0);
  return labels;
}

}  // namespace lexcore::test
