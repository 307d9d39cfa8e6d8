#include "quality/landmarks.hpp"

#include "quality/growing_bfs.hpp"

namespace lexcore {

Landmarks::Landmarks(Region& region, Budget& budget, u64 most_size)
    : region_(region),
      bfs_(region, budget, most_size),
      seeds_(budget, most_size / kVerticesPerNew + 1) {
  for (Kept& kept : kept_) kept.distances = {budget, most_size};
}

void Landmarks::clear() {
  for (Kept& kept : kept_) kept = {std::move(kept.distances)};
}

u32 Landmarks::search(u32 source, u32 size, u32* queue) {
  const auto found = std::ranges::find(kept_, source, &Kept::source);
  Kept& kept =
      found != kept_.end() ? *found : *std::ranges::min_element(kept_, {}, &Kept::last_use);
  if (found != kept_.end() && size - kept.size <= size / kVerticesPerNew) {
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
  u8* distances = kept.distances.data();
  grow_distances(region_, kept.size, size, distances, seeds_.data(), queue, [](u32, u32) {});
  kept.size = size;
  region_.add_work(size);
  u8 eccentricity = 0;
  for (u32 v = 0; v < size; ++v) eccentricity = std::max(eccentricity, distances[v]);
  return eccentricity;
}

}  // namespace lexcore
