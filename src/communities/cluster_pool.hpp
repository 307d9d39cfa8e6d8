// Cluster ids for a search that moves items between clusters.
#pragma once

#include "base/array.hpp"

namespace lexcore {

/// The ids of the empty clusters, so that an item can always leave for a cluster of its own.
class EmptyClusters {
 public:
  EmptyClusters(Budget& budget, u64 most) : stack_(budget, most) {}

  void add(ClusterId cluster) { stack_[count_++] = cluster; }
  /// The one to use next. There is one as long as any cluster holds two items.
  [[nodiscard]] ClusterId next() const { return stack_[count_ - 1]; }
  /// Call when next() has got a member.
  void take() { --count_; }

 private:
  Array<ClusterId> stack_;
  u64 count_ = 0;
};

}  // namespace lexcore
