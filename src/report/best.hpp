// The few best of many items.
#pragma once

#include <algorithm>
#include <set>
#include <vector>

#include "base/types.hpp"

namespace lexcore {

/// Keeps the items with the highest scores; of equal ones, the lowest.
class Best {
 public:
  explicit Best(size_t count) : count_(count) {}

  void offer(u32 score, u32 item) {
    const u64 key = pack(~score, item);
    if (keys_.size() == count_ && key > *keys_.rbegin()) return;
    keys_.insert(key);
    if (keys_.size() > count_) keys_.erase(std::prev(keys_.end()));
  }
  /// The best first.
  [[nodiscard]] std::vector<u32> items() const {
    std::vector<u32> items(keys_.size());
    std::ranges::transform(keys_, items.begin(), low_half);
    return items;
  }

 private:
  size_t count_;
  std::set<u64> keys_;
};

}  // namespace lexcore
