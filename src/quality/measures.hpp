// Lengths, their bounds, and the simplest measures of one cluster.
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

template <class ManyBounds>
u64 count_inexact(const ManyBounds& all) {
  return std::ranges::count_if(all, [](const auto& bounds) { return !bounds.is_exact(); });
}

/// What a search from s proves of another vertex's eccentricity: it is at least their distance, and
/// within that distance of the eccentricity of s (Takes and Kosters).
template <class T>
Bounds<T> narrowed_eccentricity(const Bounds<T>& known, T distance, T source_eccentricity) {
  const T lower = std::max({known.lower, distance, source_eccentricity - distance});
  if constexpr (std::is_integral_v<T>) {  // The sum below could overflow.
    return {lower, distance + std::min(known.upper - distance, source_eccentricity)};
  }
  return {lower, std::min(known.upper, source_eccentricity + distance)};
}

inline double to_length(u32 steps) { return steps == kUnreachable ? HUGE_VAL : steps; }
inline double to_length(double length) { return length; }

inline Bounds<double> to_lengths(const Bounds<u32>& steps) {
  return {to_length(steps.lower), to_length(steps.upper)};
}

/// Nothing where either side has no volume.
inline std::optional<double> conductance_of(double boundary, double volume, double other_volume) {
  const double smaller = std::min(volume, other_volume);
  return smaller > 0 ? std::optional(boundary / smaller) : std::nullopt;
}

constexpr bool is_clique(u64 size, u64 edges) { return edges == size * (size - 1) / 2; }

}  // namespace lexcore
