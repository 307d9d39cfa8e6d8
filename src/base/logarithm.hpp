// Logarithms that are the same on every CPU. The C library picks its own by the CPU's features, and
// its last digit shows in which of two moves is the better.
#pragma once

#include <array>
#include <bit>

#include "base/types.hpp"

namespace lexcore {

namespace logarithm_table {

inline constexpr unsigned kIndexBits = 7;
inline constexpr double kLn2 = 0.693147180559945309417;

struct Entry {
  double inverse;  ///< Of the middle of a slice of [1, 2).
  double log;      ///< Natural, of that middle.
};

inline constexpr std::array<Entry, 1 << kIndexBits> kEntries = [] {
  constexpr int kLastPower = 41;  // Of a ratio below 1/3: past what a double holds.
  std::array<Entry, 1 << kIndexBits> entries{};
  for (unsigned i = 0; i < entries.size(); ++i) {
    const double middle = 1 + (i + 0.5) / entries.size();
    const double ratio = (middle - 1) / (middle + 1);
    double series = 0;  // Of artanh.
    for (int power = kLastPower; power > 0; power -= 2)
      series = series * ratio * ratio + 1.0 / power;
    entries[i] = {1 / middle, 2 * ratio * series};
  }
  return entries;
}();

}  // namespace logarithm_table

/// The natural logarithm of a positive, normal number, to about 1e-15.
inline double portable_log(double x) {
  using namespace logarithm_table;  // NOLINT(google-build-using-namespace)
  constexpr unsigned kMantissaBits = 52;
  constexpr int kExponentBias = 1023;
  const auto bits = std::bit_cast<u64>(x);
  const u64 fraction = bits & ((u64{1} << kMantissaBits) - 1);
  const Entry& entry = kEntries[fraction >> (kMantissaBits - kIndexBits)];
  const double r = std::bit_cast<double>(fraction | std::bit_cast<u64>(1.0)) * entry.inverse - 1;
  const double square = r * r;
  const double series = r + square * ((r * (1.0 / 3) - 0.5) + square * (r * 0.2 - 0.25));
  const int exponent = static_cast<int>(bits >> kMantissaBits) - kExponentBias;
  return (exponent * kLn2 + entry.log) + series;
}

/// x ln x, which is 0 at 0.
inline double x_log_x(double x) { return x > 0 ? x * portable_log(x) : 0; }

}  // namespace lexcore
