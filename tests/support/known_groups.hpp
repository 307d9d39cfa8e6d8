// Graphs whose communities nobody would dispute, each with the right answer.
#pragma once

#include <algorithm>
#include <numeric>
#include <set>

#include "support/graphs.hpp"

namespace lexcore::test {

inline bool are_connected(const Graph& graph, const std::vector<u32>& labels) {
  std::vector<bool> is_reached(graph.size());
  std::set<u32> started;
  for (u32 start = 0; start < graph.size(); ++start) {
    if (is_reached[start]) continue;
    if (!started.insert(labels[start]).second) return false;
    is_reached[start] = true;
    for (std::vector<u32> stack{start}; !stack.empty();) {
      const u32 v = stack.back();
      stack.pop_back();
      for (const auto& [other, weight] : graph.weights[v]) {
        if (is_reached[other] || labels[other] != labels[v]) continue;
        is_reached[other] = true;
        stack.push_back(other);
      }
    }
  }
  return true;
}

struct Known {
  Known(u32 count, u32 size) : graph(count * size) {
    for (u32 v = 0; v < graph.size(); ++v) groups.push_back(v / size);
  }

  Graph graph;
  std::vector<u32> groups;  ///< Of the first so many vertices.
};

/// A vertex has about `inside` neighbours in its own group, and `outside` in the others.
inline Known planted(u32 count, u32 size, double inside, double outside, u64 seed) {
  Known known(count, size);
  Random random(seed);
  for (u32 a = 0; a < count * size; ++a) {
    for (u32 b = a / size * size; b < a; ++b) {
      if (random.unit() * (size - 1) < inside) known.graph.link(a, b);
    }
  }
  for (double left = outside * count * size / 2; left >= 1;) {
    const u64 a = random.below(u64{count} * size);
    const u64 b = random.below(u64{count} * size);
    if (a / size == b / size) continue;
    known.graph.link(a, b);
    --left;
  }
  return known;
}

/// Random edges, and a path that keeps them connected.
inline Known noise(u32 vertices, double degree, u64 seed) {
  Known known = planted(1, vertices, degree - 2, 0, seed);
  for (u32 v = 1; v < vertices; ++v) known.graph.link(v - 1, v);
  return known;
}

inline Known cliques(u32 count, u32 size) { return planted(count, size, size, 0, 1); }

inline Known ring_of_cliques(u32 count, u32 size) {
  Known ring = cliques(count, size);
  for (u32 v = 0; v < count * size; v += size) ring.graph.link(v, (v + size + 1) % (count * size));
  return ring;
}

/// Separate clouds, in which each point is linked to its ten nearest.
inline Known clouds(u32 count, u32 size, u32 dimensions, u64 seed) {
  constexpr u32 kNeighbours = 10;
  Known known(count, size);
  Random random(seed);
  for (u32 first = 0; first < count * size; first += size) {
    std::vector<double> points(u64{size} * dimensions);
    for (double& x : points) x = random.unit() + random.unit() + random.unit();
    for (u32 a = 0; a < size; ++a) {
      std::vector<std::pair<double, u32>> others;
      for (u32 b = 0; b < size; ++b) {
        double distance = 0;
        for (u32 d = 0; d < dimensions; ++d) {
          const double apart = points[a * dimensions + d] - points[b * dimensions + d];
          distance += apart * apart;
        }
        others.emplace_back(distance, b);
      }
      std::partial_sort(others.begin(), others.begin() + kNeighbours + 1, others.end());
      for (u32 k = 1; k <= kNeighbours; ++k) known.graph.link(first + a, first + others[k].second);
    }
  }
  return known;
}

inline Known side_by_side(Known left, const Known& right) {
  const u32 shift = left.graph.size();
  left.graph.weights.resize(shift + right.graph.size());
  for (const auto& [a, b] : right.graph.edges())
    left.graph.link(shift + a, shift + b, right.graph.weights[a].at(b));
  for (const u32 group : right.groups) left.groups.push_back(shift + group);
  return left;
}

inline Known copies(const Known& one, u32 count) {
  Known all = one;
  for (u32 copy = 1; copy < count; ++copy) all = side_by_side(std::move(all), one);
  return all;
}

inline Known with_bridges(Known known, u32 count, u64 seed) {
  Random random(seed);
  for (u32 i = 0; i < count; ++i) {
    const u64 a = random.below(known.graph.size());
    known.graph.link(a, random.below(known.graph.size()));
  }
  return known;
}

inline Known with_hub(Known known) {
  const u32 hub = known.graph.size();
  known.graph.weights.emplace_back();
  for (u32 v = 0; v < hub; ++v) known.graph.link(hub, v);
  return known;
}

/// The adjusted Rand index, over the vertices that `groups` covers.
inline double ari_with(const std::vector<u32>& groups, const std::vector<u32>& labels) {
  std::map<std::pair<u32, u32>, double> cells;
  std::map<u32, double> rows;
  std::map<u32, double> columns;
  double both = 0;
  double in_groups = 0;
  double in_labels = 0;
  for (size_t v = 0; v < groups.size(); ++v) {
    both += cells[{groups[v], labels[v]}]++;
    in_groups += rows[groups[v]]++;
    in_labels += columns[labels[v]]++;
  }
  if (both == in_groups && both == in_labels) return 1;
  const auto count = static_cast<double>(groups.size());
  const double chance = in_groups * in_labels / (count * (count - 1) / 2);
  return (both - chance) / ((in_groups + in_labels) / 2 - chance);
}

}  // namespace lexcore::test
