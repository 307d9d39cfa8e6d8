// Disjoint sets in 33 bits an item: a root holds its set's size, any other item its parent.
// Union by size with path halving, so an operation takes near-constant amortised time.
#pragma once

#include "base/bitmap.hpp"

namespace lexcore {

template <class Id>
class UnionFind {
 public:
  UnionFind(Budget& budget, u64 size) : links_(budget, size, 1), has_parent_(budget, size) {}

  Id find(Id item) {
    while (has_parent_.test(item)) {
      const Id parent = parent_of(item);
      if (!has_parent_.test(parent)) return parent;
      links_[item] = links_[parent];
      item = parent_of(item);
    }
    return item;
  }

  /// The same without a change, so that many threads may ask at once.
  [[nodiscard]] Id root_of(Id item) const {
    while (has_parent_.test(item)) item = parent_of(item);
    return item;
  }

  [[nodiscard]] u32 size(Id root) const {
    LEXCORE_INVARIANT(!has_parent_.test(root));
    return links_[root];
  }
  [[nodiscard]] bool is_alone(Id item) const {
    return !has_parent_.test(item) && links_[item] == 1;
  }

  void prefetch_link(Id item) const {
    prefetch(&links_[item]);
    has_parent_.prefetch_bit(item);
  }
  /// Some time after prefetch_link(item).
  void prefetch_parent(Id item) const {
    prefetch_link(has_parent_.test(item) ? parent_of(item) : item);
  }

  /// Joins two different roots and returns the one that stays: the larger, or `a` on a tie.
  Id join(Id a, Id b) {
    LEXCORE_INVARIANT(a != b);
    if (size(a) < size(b)) std::swap(a, b);
    links_[a] += links_[b];
    links_[b] = a;
    has_parent_.set(b);
    return a;
  }

  /// Puts two items in one set.
  void unite(Id a, Id b) {
    a = find(a);
    b = find(b);
    if (a != b) join(a, b);
  }

 private:
  [[nodiscard]] Id parent_of(Id item) const { return static_cast<Id>(links_[item]); }

  Array<u32, Id> links_;
  Bitmap has_parent_;
};

}  // namespace lexcore
