#include "storage/external_stack.hpp"

namespace lexcore {

u64 StackStore::put(std::span<const StorageId> block) {
  const std::lock_guard lock(mutex_);
  if (!file_.is_open()) file_ = File::scratch(resources_);
  if (free_.empty()) free_.push_back(blocks_made_++);
  const u64 number = free_.back();
  free_.pop_back();
  file_.write_at(number * block.size_bytes(), block);
  return number;
}

void StackStore::take(u64 number, std::span<StorageId> block) {
  const std::lock_guard lock(mutex_);
  file_.read_at(number * block.size_bytes(), block);
  free_.push_back(number);
}

void ExternalStack::spill() {
  size_ = top_.size() / 2;
  spilled_.push_back(store_->put(top_.span().first(size_)));
  std::copy_n(top_.begin() + size_, size_, top_.begin());
}

void ExternalStack::reload() {
  size_ = top_.size() / 2;
  store_->take(spilled_.back(), top_.span().first(size_));
  spilled_.pop_back();
}

}  // namespace lexcore
