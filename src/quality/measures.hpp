// The paper's measures of one cluster.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/types.hpp"

namespace lexcore {

/// The number of steps between vertices that no path joins.
inline constexpr u32 kUnreachable = kNone;

/// What is proven of a value.
template <class T>
struct Bounds {
  T lower = 0;
  T upper = 0;

  [[nodiscard]] bool is_exact() const { return lower == upper; }
};

inline double to_length(u32 steps) { return steps == kUnreachable ? HUGE_VAL : steps; }
inline double to_length(double length) { return length; }

inline Bounds<double> to_lengths(const Bounds<u32>& steps) {
  return {to_length(steps.lower), to_length(steps.upper)};
}

/// `length` is the diameter or the mean eccentricity: infinite if the cluster is not connected.
inline double compactness_of(double weight, double length) {
  return weight > 0 ? weight / length : 0;
}

inline Bounds<double> compactness_of(double weight, const Bounds<double>& length) {
  return {compactness_of(weight, length.upper), compactness_of(weight, length.lower)};
}

/// A cluster's term of the modularity. `total` is the weight of the graph's edges.
inline double modularity_of(double weight, double volume, double total, double resolution = 1) {
  if (total == 0) return 0;
  const double share = volume / (2 * total);
  return weight / total - resolution * share * share;
}

/// Nothing where either side has no volume.
inline std::optional<double> conductance_of(double boundary, double volume, double other_volume) {
  const double smaller = std::min(volume, other_volume);
  return smaller > 0 ? std::optional(boundary / smaller) : std::nullopt;
}

constexpr bool is_clique(u64 size, u64 edges) { return edges == size * (size - 1) / 2; }

}  // namespace lexcore
