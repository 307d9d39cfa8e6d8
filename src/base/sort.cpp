#include "base/sort.hpp"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/kernels.hpp"

namespace lexcore {
namespace {

const hwy::Sorter& sorter() {
  // This settles Highway's choice of target once, before threads can race to make it.
  const auto target = kernels().rank;
  thread_local hwy::Sorter instance;
  // A sorter's buffer fits the vectors of the target that it was made under, and tests switch that.
  thread_local auto made_under = target;
  if (std::exchange(made_under, target) != target) instance = hwy::Sorter();
  return instance;
}

}  // namespace

void sort_keys(std::span<u32> keys) { sorter()(keys.data(), keys.size(), hwy::SortAscending()); }

void sort_keys(std::span<u64> keys) { sorter()(keys.data(), keys.size(), hwy::SortAscending()); }

void sort_keys(std::span<Wide> keys) {
  if (!kernels().has_vectors) {  // vqsort would abort.
    std::sort(keys.begin(), keys.end());
    return;
  }
  sorter()(reinterpret_cast<hwy::uint128_t*>(keys.data()), keys.size(), hwy::SortAscending());
}

u64 sort_distinct(std::span<u32> keys) {
  const u64 size = keys.size();
  if (size > kRankLimit) {
    sort_keys(keys);
    return std::unique(keys.begin(), keys.end()) - keys.begin();
  }
  // Equal keys have equal ranks, so repeats leave holes.
  std::array<u32, kRankLimit + 16> ranks;
  std::array<u32, kRankLimit + 16> sorted;
  // The kernel reads past the end, where `keys` may border on another thread's.
  std::copy(keys.begin(), keys.end(), sorted.begin());
  kernels().rank(sorted.data(), size, ranks.data());
  std::fill_n(sorted.begin(), size, kNone);
  for (u64 i = 0; i < size; ++i) sorted[ranks[i]] = keys[i];
  u64 kept = 0;
  for (u64 i = 0; i < size; ++i) {
    keys[kept] = sorted[i];
    kept += static_cast<u64>(sorted[i] != kNone);
  }
  return kept;
}

}  // namespace lexcore
