// An estimate of how many distinct hashes were seen: HyperLogLog, by Flajolet et al.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "base/types.hpp"

namespace lexcore {

class DistinctCounter {
 public:
  void add(u64 hash) {
    u8& longest = registers_[hash >> (64 - kIndexBits)];
    longest = std::max(longest, static_cast<u8>(std::countl_zero(hash << kIndexBits | 1) + 1));
  }

  /// Almost surely no less than the true count.
  [[nodiscard]] u64 upper_estimate() const {
    constexpr double kBiasCorrection = 0.7213;
    constexpr double kSixStandardErrors = 1.1;
    double harmonic = 0;
    for (const u8 longest : registers_) harmonic += std::exp2(-longest);
    const auto count = static_cast<double>(registers_.size());
    return static_cast<u64>(kSixStandardErrors * (kBiasCorrection * count * count / harmonic));
  }

 private:
  static constexpr unsigned kIndexBits = 12;

  std::array<u8, 1 << kIndexBits> registers_{};
};

}  // namespace lexcore
