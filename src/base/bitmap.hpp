// One bit an item.
#pragma once

#include <atomic>

#include "base/array.hpp"

namespace lexcore {

class Bitmap {
 public:
  Bitmap() = default;
  Bitmap(Budget& budget, u64 size) : words_(budget, ceil_div(size, 64)) {}

  [[nodiscard]] bool test(u64 i) const { return (words_[i / 64] >> (i % 64) & 1) != 0; }
  void prefetch_bit(u64 i) const { prefetch(&words_[i / 64]); }
  void set(u64 i) { words_[i / 64] |= u64{1} << (i % 64); }
  /// Other threads may be setting bits too, but not reading them.
  void set_shared(u64 i) {
    std::atomic_ref(words_[i / 64]).fetch_or(u64{1} << (i % 64), std::memory_order_relaxed);
  }
  void reset(u64 i) { words_[i / 64] &= ~(u64{1} << (i % 64)); }
  /// Keeps the bits that a bitmap of the same size has too.
  void intersect(const Bitmap& other) {
    for (const u64 i : words_.indices()) words_[i] &= other.words_[i];
  }
  [[nodiscard]] const u64* words() const { return words_.data(); }
  void fill(bool value) { words_.fill(value ? ~u64{0} : 0); }

 private:
  Array<u64> words_;
};

}  // namespace lexcore
