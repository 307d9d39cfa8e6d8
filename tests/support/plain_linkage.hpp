// Average linkage, and the objectives of a search, straight from their definitions.
#pragma once

#include <cmath>
#include <numeric>
#include <optional>
#include <set>

#include "detect/average_linkage.hpp"
#include "support/graphs.hpp"

namespace lexcore::test {

/// Each merge, as the leaves of the cluster that it makes and the weight between its two sides.
using MergeSet = std::map<std::set<u32>, u64>;

/// Looks at every pair of clusters for every merge. The weights must be whole numbers.
inline MergeSet plain_average_linkage(const Graph& graph) {
  const u32 n = graph.size();
  std::vector<std::vector<u64>> between(n, std::vector<u64>(n));
  std::vector<u64> volumes(n);
  std::vector<std::set<u32>> members(n);  // At the cluster's leader.
  for (u32 a = 0; a < n; ++a) {
    members[a] = {a};
    for (const auto& [b, weight] : graph.weights[a]) {
      between[a][b] = static_cast<u64>(weight);
      volumes[a] += between[a][b];
    }
  }
  std::vector<u32> by_tie(n);
  std::iota(by_tie.begin(), by_tie.end(), 0);
  std::ranges::sort(by_tie,
                    [](u32 a, u32 b) { return Nearness::wins_tie(ClusterId{a}, ClusterId{b}); });

  MergeSet merges;
  while (true) {
    std::optional<std::pair<u32, u32>> best;
    for (u32 i = 0; i < n; ++i) {
      for (u32 j = i + 1; j < n; ++j) {
        const u32 a = by_tie[i];
        const u32 b = by_tie[j];
        if (between[a][b] == 0) continue;
        if (!best || between[a][b] * volumes[best->first] * volumes[best->second] >
                         between[best->first][best->second] * volumes[a] * volumes[b])
          best = {a, b};
      }
    }
    if (!best) return merges;
    const auto [a, b] = *best;
    members[a].merge(members[b]);
    merges[members[a]] = between[a][b];
    volumes[a] += volumes[b];
    for (u32 other = 0; other < n; ++other) {
      between[a][other] += std::exchange(between[b][other], 0);
      between[other][a] += std::exchange(between[other][b], 0);
    }
    between[a][a] = 0;
  }
}

/// In bits: the entropy of the index codebook, plus that of each cluster's, each times its use.
inline double plain_code_length(const Graph& graph, const std::vector<u32>& labels, bool weighted) {
  std::map<u32, std::vector<double>> codebooks;  // A cluster's exit, then its vertices.
  double volume = 0;
  for (u32 a = 0; a < graph.size(); ++a) {
    std::vector<double>& book = codebooks.try_emplace(labels[a], 1).first->second;
    book.push_back(0);
    for (const auto& [b, stored] : graph.weights[a]) {
      const double weight = weighted ? stored : 1;
      book.back() += weight;
      book.front() += labels[a] != labels[b] ? weight : 0;
      volume += weight;
    }
  }
  const auto bits = [&](const std::vector<double>& uses) {
    const double total = std::accumulate(uses.begin(), uses.end(), 0.0);
    double sum = 0;
    for (const double use : uses) sum -= use > 0 ? use / volume * std::log2(use / total) : 0;
    return sum;
  };
  std::vector<double> exits;
  double length = 0;
  for (const auto& [label, book] : codebooks) {
    exits.push_back(book.front());
    length += bits(book);
  }
  return length + bits(exits);
}

}  // namespace lexcore::test
