// The names that are small integers. Each is its own provisional id, and costs one bit.
#pragma once

#include <atomic>
#include <bit>

#include "base/array.hpp"

namespace lexcore {

class SmallIntegers {
 public:
  SmallIntegers() = default;
  /// Holds integers below `limit`, a multiple of 64.
  SmallIntegers(Budget& budget, u64 limit)
      : present_(budget, limit / 64, Contents::untouched_zeros) {}

  [[nodiscard]] u64 limit() const { return 64 * present_.size(); }

  /// Any thread may add at any time.
  void add(u64 value) { add_word(value / 64, u64{1} << (value % 64)); }
  /// Those from 64 * `place` on whose bits are set.
  void add_word(u64 place, u64 bits) {
    const std::atomic_ref word(present_[place]);
    if ((word.load(std::memory_order_relaxed) & bits) == bits) return;
    word.fetch_or(bits, std::memory_order_relaxed);
    const std::atomic_ref used(used_words_);
    for (u64 seen = used.load(); seen <= place;) used.compare_exchange_weak(seen, place + 1);
  }

  /// `other` must have at least the same limit.
  void intersect(const SmallIntegers& other) {
    for (u64 i = 0; i < used_words_; ++i) present_[i] &= other.present_[i];
    while (used_words_ > 0 && present_[used_words_ - 1] == 0) --used_words_;
  }

  [[nodiscard]] bool contains(u64 value) const {
    return value < limit() && (present_[value / 64] >> (value % 64) & 1) != 0;
  }
  [[nodiscard]] bool empty() const { return used_words_ == 0; }
  [[nodiscard]] u64 count() const {
    u64 total = 0;
    for (const u64 word : words()) total += std::popcount(word);
    return total;
  }
  /// This and the next need one to be present.
  [[nodiscard]] u64 least() const {
    const auto first = std::ranges::find_if(words(), [](u64 word) { return word != 0; });
    return 64 * (first - words().begin()) + std::countr_zero(*first);
  }
  [[nodiscard]] u64 largest() const {
    return 64 * used_words_ - 1 - std::countl_zero(words().back());
  }

  /// In ascending order.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (u64 i = 0; i < used_words_; ++i) {
      for (u64 word = present_[i]; word != 0; word &= word - 1)
        visit(64 * i + std::countr_zero(word));
    }
  }

  /// Call after the last add(), and before rank().
  void index_ranks(Budget& budget) {
    ranks_ = Array<u32>(budget, used_words_);
    for (u64 i = 0; i < used_words_; ++i) ranks_[i] = std::popcount(present_[i]);
    exclusive_sums(ranks_.span());
  }
  /// How many of those present are less than `value`.
  [[nodiscard]] u64 rank(u64 value) const {
    return ranks_[value / 64] +
           std::popcount(present_[value / 64] & ((u64{1} << (value % 64)) - 1));
  }

 private:
  [[nodiscard]] std::span<const u64> words() const { return present_.span().first(used_words_); }

  Array<u64> present_;
  u64 used_words_ = 0;
  Array<u32> ranks_;
};

}  // namespace lexcore
