// Stacks of vertices that keep two blocks in memory and the rest on disk.
// A block moves at most once per block of pushes or pops, so each costs O(1) amortised.
#pragma once

#include <mutex>
#include <vector>

#include "base/array.hpp"
#include "storage/file.hpp"

namespace lexcore {

/// The disk behind any number of stacks: one scratch file, opened on first use.
class StackStore {
 public:
  explicit StackStore(Resources& resources) : resources_(resources) {}

  [[nodiscard]] Resources& resources() const { return resources_; }
  [[nodiscard]] u64 blocks_made() const { return blocks_made_; }

  /// Stores a block and returns its number.
  u64 put(std::span<const StorageId> block);
  /// Reads a block and frees its place.
  void take(u64 number, std::span<StorageId> block);

 private:
  Resources& resources_;
  std::mutex mutex_;
  File file_;
  std::vector<u64> free_;
  u64 blocks_made_ = 0;
};

class ExternalStack {
 public:
  explicit ExternalStack(StackStore& store)
      : store_(&store), top_(store.resources().budget, 2 * store.resources().caps.stack_block) {}

  [[nodiscard]] bool empty() const { return size_ == 0 && spilled_.empty(); }

  void clear() {
    while (!spilled_.empty()) reload();
    size_ = 0;
  }

  void push(StorageId vertex) {
    if (size_ == top_.size()) spill();
    top_[size_++] = vertex;
  }

  /// The top entries, as far as they are in memory.
  [[nodiscard]] std::span<const StorageId> peek(u64 count) const {
    return top_.span().first(size_).last(std::min(count, size_));
  }

  StorageId pop() {
    if (size_ == 0) reload();
    return top_[--size_];
  }

 private:
  void spill();
  void reload();

  StackStore* store_;
  Array<StorageId> top_;
  u64 size_ = 0;
  std::vector<u64> spilled_;
};

}  // namespace lexcore
