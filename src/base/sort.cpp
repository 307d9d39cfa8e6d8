#include "base/sort.hpp"

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "base/cancellation.hpp"
#include "base/kernels.hpp"
#include "base/parallel.hpp"
#include "base/random.hpp"

namespace lexcore {
namespace {

constexpr u64 kPivotSamples = 255;
constexpr u64 kKeysBetweenChecks = 1 << 20;

const hwy::Sorter& sorter() {
  // This settles Highway's choice of target once, before threads can race to make it.
  const auto target = kernels().rank;
  thread_local hwy::Sorter instance;
  // A sorter's buffer fits the vectors of the target that it was made under, and tests switch that.
  thread_local auto made_under = target;
  if (std::exchange(made_under, target) != target) instance = hwy::Sorter();
  return instance;
}

template <class Key>
void sort_piece(std::span<Key> keys) {
  sorter()(keys.data(), keys.size(), hwy::SortAscending());
}

void sort_piece(std::span<Wide> keys) {
  if (!kernels().has_vectors) {  // vqsort would abort.
    std::sort(keys.begin(), keys.end());
    return;
  }
  sorter()(reinterpret_cast<hwy::uint128_t*>(keys.data()), keys.size(), hwy::SortAscending());
}

template <class Key>
Key sampled_median(std::span<Key> keys) {
  std::array<Key, kPivotSamples> sample;
  for (u64 i = 0; i < kPivotSamples; ++i) sample[i] = keys[mix(i) % keys.size()];
  const auto middle = sample.begin() + kPivotSamples / 2;
  std::nth_element(sample.begin(), middle, sample.end());
  return *middle;
}

/// Lomuto's partition, without branches. Returns how many keys were moved to the front.
template <class Key, class Test>
u64 move_to_front(std::span<Key> keys, const Test& belongs) {
  u64 front = 0;
  for (u64 begin = 0; begin < keys.size(); begin += kKeysBetweenChecks) {
    throw_if_cancelled();
    const u64 end = std::min<u64>(keys.size(), begin + kKeysBetweenChecks);
    for (u64 i = begin; i < end; ++i) {
      const Key key = keys[i];
      keys[i] = keys[front];
      keys[front] = key;
      front += static_cast<u64>(belongs(key));
    }
  }
  return front;
}

template <class Key>
// NOLINTNEXTLINE(misc-no-recursion): each level has about half the keys.
void sort_in_pieces(std::span<Key> keys, u64 piece_bytes) {
  while (keys.size_bytes() > piece_bytes) {
    const Key pivot = sampled_median(keys);
    u64 done = move_to_front(keys, [&](const Key& key) { return key < pivot; });
    sort_in_pieces(keys.first(done), piece_bytes);
    // The pivot is the least key, so its copies need no sorting.
    if (done == 0) done = move_to_front(keys, [&](const Key& key) { return key == pivot; });
    keys = keys.subspan(done);
    throw_if_cancelled();
  }
  sort_piece(keys);
}

}  // namespace

void sort_keys(std::span<u32> keys, u64 piece_bytes) { sort_in_pieces(keys, piece_bytes); }
void sort_keys(std::span<u64> keys, u64 piece_bytes) { sort_in_pieces(keys, piece_bytes); }
void sort_keys(std::span<Wide> keys, u64 piece_bytes) { sort_in_pieces(keys, piece_bytes); }

void sort_on_threads(std::span<Wide> keys, unsigned threads) {
  constexpr u64 kPiecesPerThread = 2;
  constexpr u64 kLeastPiece = 1 << 14;
  std::vector<std::span<Wide>> pieces{keys};
  while (threads > 1 && pieces.size() < kPiecesPerThread * threads &&
         keys.size() / pieces.size() > kLeastPiece) {
    std::vector<std::span<Wide>> halves(2 * pieces.size());
    parallel_for(threads, pieces.size(), [&](u64 i, unsigned) {
      if (pieces[i].empty()) return;
      const Wide pivot = sampled_median(pieces[i]);
      const u64 lesser = move_to_front(pieces[i], [&](const Wide& key) { return key < pivot; });
      halves[2 * i] = pieces[i].first(lesser);
      halves[2 * i + 1] = pieces[i].subspan(lesser);
    });
    pieces = std::move(halves);
  }
  parallel_for(threads, pieces.size(), [&](u64 i, unsigned) { sort_keys(pieces[i]); });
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
