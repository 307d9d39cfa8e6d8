#include "base/spare_mappings.hpp"

#include <sys/mman.h>

#include <algorithm>

namespace lexcore {

u64 SpareMappings::length_for(u64 bytes) {
  constexpr u64 kLengthsPerDoubling = 4;
  /// A larger array is seldom asked for, and rounding it up would use up a limited address space.
  constexpr u64 kLargestStep = 2 * kMiB;
  const u64 step = std::bit_floor(bytes) / kLengthsPerDoubling;
  return round_up(bytes, std::clamp(step, kPage, kLargestStep));
}

void SpareMappings::start_keeping() {
  const std::lock_guard lock(mutex_);
  ++keepers_;
}

void SpareMappings::stop_keeping() {
  std::unique_lock lock(mutex_);
  --keepers_;
  if (keepers_ > 0) return;
  lock.unlock();
  trim(0);
}

void SpareMappings::give(Spare spare) {
  std::unique_lock lock(mutex_);
  if (keepers_ > 0) {
    spares_.push_back(spare);
    bytes_ += spare.bytes;
    return;
  }
  lock.unlock();
  munmap(spare.pages, length_for(spare.bytes));
}

std::optional<SpareMappings::Spare> SpareMappings::take(u64 bytes) {
  const u64 length = length_for(bytes);
  const std::lock_guard lock(mutex_);
  const auto newest = std::find_if(spares_.rbegin(), spares_.rend(), [&](const Spare& spare) {
    return length_for(spare.bytes) == length;
  });
  if (newest == spares_.rend()) return std::nullopt;
  const Spare spare = *newest;
  spares_.erase(std::next(newest).base());
  bytes_ -= spare.bytes;
  return spare;
}

void SpareMappings::trim(u64 room) {
  if (bytes() <= room) return;
  const std::lock_guard lock(mutex_);
  auto oldest = spares_.begin();
  for (; bytes_ > room; ++oldest) {
    munmap(oldest->pages, length_for(oldest->bytes));
    bytes_ -= oldest->bytes;
  }
  spares_.erase(spares_.begin(), oldest);
}

}  // namespace lexcore
