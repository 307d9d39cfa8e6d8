#include "lexdfs/list_choice.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lexcore {
namespace {

/// The bytes are estimates, and a choice that overflows loses lists of every class.
constexpr double kShareToFill = 0.96;
/// Long lists lie side by side in the file, where one read serves several. So a visit to one counts
/// for less, by the root of its length.
constexpr double kClassesPerHalving = 16;

}  // namespace

ByLength choose_lists(const ByLength& bytes, const ByLength& file_bytes, const ByLength& visits,
                      u64 room) {
  ByLength worth{};
  for (u64 c = 0; c < kLengthClasses; ++c) {
    if (file_bytes[c] > 0)
      worth[c] = visits[c] / file_bytes[c] / std::exp2(static_cast<double>(c) / kClassesPerHalving);
  }
  std::array<u64, kLengthClasses> classes{};
  std::iota(classes.begin(), classes.end(), 0);
  std::ranges::stable_sort(classes, std::greater(), [&](u64 c) { return worth[c]; });

  ByLength shares{};
  double left = kShareToFill * static_cast<double>(room);
  for (const u64 c : classes) {
    shares[c] = bytes[c] <= left ? 1 : left / bytes[c];
    left = std::max(0.0, left - bytes[c]);
  }
  return shares;
}

double visits_to_disk(const ByLength& visits, const ByLength& held_shares) {
  double total = 0;
  for (u64 c = 0; c < kLengthClasses; ++c) total += visits[c] * (1 - held_shares[c]);
  return total;
}

}  // namespace lexcore
