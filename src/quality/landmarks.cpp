#include "quality/landmarks.hpp"

namespace lexcore {

Landmarks::Landmarks(Region& region, Budget& budget, u64 most_size)
    : region_(region), bfs_(region, budget, most_size) {
  for (Kept& kept : kept_) kept.distances = {budget, most_size};
}

void Landmarks::clear() {
  for (Kept& kept : kept_) kept = {std::move(kept.distances)};
}

u32 Landmarks::search(u32 source, u32 size, u32* queue) {
  // The new vertices are scanned once for each level.
  constexpr u32 kMostNewShare = 4;
  const auto found = std::ranges::find(kept_, source, &Kept::source);
  Kept& kept =
      found != kept_.end() ? *found : *std::ranges::min_element(kept_, {}, &Kept::last_use);
  if (found != kept_.end() && size - kept.size <= size / kMostNewShare) {
    kept.last_use = ++searches_;
    grown_ = kept.distances.data();
    if (const u8 eccentricity = grow(kept, size, queue); eccentricity < kFar) return eccentricity;
    kept.source = kNone;
  }
  grown_ = nullptr;
  const u32 eccentricity = bfs_.run_again(source, size);
  if (eccentricity < kFar) {
    std::copy_n(bfs_.distances(), size, kept.distances.begin());
    kept = {std::move(kept.distances), source, size, ++searches_};
  }
  return eccentricity;
}

u8 Landmarks::grow(Kept& kept, u32 size, u32* queue) {
  const u32 old_size = std::exchange(kept.size, size);
  u8* distances = kept.distances.data();
  u32 deepest = 0;
  for (u32 v = old_size; v < size; ++v) {
    u32 nearest = kFar;
    for (const u32 other : region_.neighbours(v)) {
      if (other < old_size) nearest = std::min(nearest, distances[other] + 1U);
    }
    distances[v] = static_cast<u8>(nearest);
    if (nearest < kFar) deepest = std::max(deepest, nearest);
  }
  for (u32 level = 1, head = 0, tail = 0; level <= deepest && level + 1 < kFar; ++level) {
    for (u32 v = old_size; v < size; ++v) {
      if (distances[v] == level) queue[tail++] = v;
    }
    for (const u32 end = tail; head < end; ++head) {
      for (const u32 other : region_.neighbours(queue[head])) {
        if (other >= size || distances[other] <= level + 1) continue;
        distances[other] = static_cast<u8>(level + 1);
        deepest = std::max(deepest, level + 1);
        if (other < old_size) queue[tail++] = other;
      }
    }
  }
  region_.add_work(size);
  u8 eccentricity = 0;
  for (u32 v = 0; v < size; ++v) eccentricity = std::max(eccentricity, distances[v]);
  return eccentricity;
}

}  // namespace lexcore
