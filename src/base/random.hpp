// Random numbers that are the same on every machine and standard library.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "base/types.hpp"

namespace lexcore {

/// SplitMix64's finaliser: a bijection that scatters every input bit.
constexpr u64 mix(u64 x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

/// SplitMix64. Streams of one seed are independent of each other.
class Random {
 public:
  explicit Random(u64 seed, u64 stream = 0) : state_(mix(mix(seed + kStep) + stream)) {}

  u64 next() { return mix(state_ += kStep); }
  /// In [0, bound), with a bias below bound / 2^64.
  u64 below(u64 bound) { return static_cast<u64>(static_cast<__uint128_t>(next()) * bound >> 64); }
  /// In [0, 1).
  double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  template <class T>
  void shuffle(std::span<T> items) {
    for (size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  static constexpr u64 kStep = 0x9e3779b97f4a7c15;
  u64 state_;
};

}  // namespace lexcore
