#include "quality/incremental_bfs.hpp"

namespace lexcore {

IncrementalBfs::IncrementalBfs(Region& region, Budget& budget, u64 most_size)
    : region_(region),
      distances_(budget, most_size),
      counts_(budget, most_size + 1),
      seeds_(budget, most_size),
      queue_(budget, most_size) {}

void IncrementalBfs::set_distance(u32 vertex, u32 distance) {
  if (const u32 before = std::exchange(distances_[vertex], distance); before == kUnreachable) {
    ++reached_;
  } else {
    --counts_[before];
  }
  ++counts_[distance];
  longest_ = std::max(longest_, distance);
}

void IncrementalBfs::aim(u32 source, u32 size) {
  std::fill_n(counts_.begin(), longest_ + 1, 0);
  std::fill_n(distances_.begin(), size, kUnreachable);
  size_ = size;
  reached_ = 0;
  longest_ = 0;
  seeds_[0] = source;
  set_distance(source, 0);
  spread(1);
}

void IncrementalBfs::grow(u32 size) {
  const u32 old_size = std::exchange(size_, size);
  u32 seeds = 0;
  for (u32 v = old_size; v < size; ++v) {
    if (v + 2 < region_.size()) region_.prefetch_list(v + 2);
    distances_[v] = kUnreachable;
    u32 nearest = kUnreachable;
    for (const u32 other : region_.neighbours(v)) {
      if (other < old_size) nearest = std::min(nearest, distances_[other]);
    }
    if (nearest == kUnreachable) continue;
    seeds_[seeds++] = v;
    set_distance(v, nearest + 1);
  }
  std::sort(seeds_.begin(), seeds_.begin() + seeds,
            [&](u32 a, u32 b) { return pack(distances_[a], a) < pack(distances_[b], b); });
  spread(seeds);
}

/// Merges the seeds with a queue. A seed that fell is met too early, which does no harm.
void IncrementalBfs::spread(u32 seeds) {
  u32 head = 0;
  u32 tail = 0;
  for (u32 seed = 0; seed < seeds || head < tail;) {
    const bool takes_seed =
        seed < seeds && (head == tail || distances_[seeds_[seed]] <= distances_[queue_[head]]);
    const u32 v = takes_seed ? seeds_[seed++] : queue_[head++];
    if (head + 2 < tail) region_.prefetch_list(queue_[head + 2]);
    const u32 next = distances_[v] + 1;
    for (const u32 other : region_.neighbours(v)) {
      if (other >= size_ || distances_[other] <= next) continue;
      queue_[tail++] = other;
      set_distance(other, next);
    }
  }
  while (counts_[longest_] == 0) --longest_;
}

u32 IncrementalBfs::farthest() const {
  return static_cast<u32>(std::max_element(distances_.begin(), distances_.begin() + size_) -
                          distances_.begin());
}

}  // namespace lexcore
