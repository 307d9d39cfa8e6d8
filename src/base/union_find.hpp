// Disjoint sets in 33 bits an item: a root holds its set's size, any other item its parent.
// Union by size with path halving, so an operation takes near-constant amortised time.
#pragma once

#include "base/bitmap.hpp"

namespace lexcore {

class UnionFind {
 public:
  UnionFind(Budget& budget, u64 size) : links_(budget, size, 1), has_parent_(budget, size) {}

  u32 find(u32 item) {
    while (has_parent_.test(item)) {
      const u32 parent = links_[item];
      if (!has_parent_.test(parent)) return parent;
      item = links_[item] = links_[parent];
    }
    return item;
  }

  [[nodiscard]] u32 size(u32 root) const { return links_[root]; }
  [[nodiscard]] bool is_alone(u32 item) const {
    return !has_parent_.test(item) && links_[item] == 1;
  }
  void prefetch_link(u32 item) const {
    prefetch(&links_[item]);
    has_parent_.prefetch_bit(item);
  }
  /// Some time after prefetch_link(item).
  void prefetch_parent(u32 item) const {
    prefetch_link(has_parent_.test(item) ? links_[item] : item);
  }

  /// Joins two different roots and returns the one that stays: the larger, or `a` on a tie.
  u32 join(u32 a, u32 b) {
    if (links_[a] < links_[b]) std::swap(a, b);
    links_[a] += links_[b];
    links_[b] = a;
    has_parent_.set(b);
    return a;
  }

  /// Puts two items in one set.
  void unite(u32 a, u32 b) {
    a = find(a);
    b = find(b);
    if (a != b) join(a, b);
  }

 private:
  Array<u32> links_;
  Bitmap has_parent_;
};

}  // namespace lexcore
