#include "quality/multi_source_bfs.hpp"

namespace lexcore {

u32 MultiSourceBfs::Bits::lowest() const {
  u32 word = 0;
  while (words[word] == 0) ++word;
  return 64 * word + static_cast<u32>(std::countr_zero(words[word]));
}

template <class Visit>
void MultiSourceBfs::Bits::for_each(const Visit& visit) const {
  for (u64 word = 0; word < words.size(); ++word) {
    for (u64 left = words[word]; left != 0; left &= left - 1) {
      visit(64 * word + std::countr_zero(left));
    }
  }
}

MultiSourceBfs::MultiSourceBfs(Region& region, Budget& budget, u64 most_size)
    : region_(region),
      seen_(budget, std::min(most_size, region.multi_source_limit()) + 1),
      front_(budget, seen_.size()),
      next_(budget, seen_.size()),
      front_list_(budget, seen_.size()),
      next_list_(budget, seen_.size()) {
  static_assert(kMultiSourceBytes == 3 * sizeof(Bits) + 2 * sizeof(u32));
}

/// A vertex starts as having seen the sources that may not enter it.
void MultiSourceBfs::start(std::span<const Source> sources) {
  size_ = sources.back().size;
  Bits barred;
  for (u64 i = sources.size(); i < kWidth; ++i) barred.set(i);
  for (u32 v = 0, i = 0; v <= size_; ++v) {
    for (; i < sources.size() && sources[i].size <= v; ++i) barred.set(i);
    seen_[v] = barred;
  }
  unfinished_ = size_;
  for (u64 i = 0; i < sources.size(); ++i) {
    const u32 v = sources[i].vertex;
    front_list_[i] = v;
    seen_[v].set(i);
    front_[v].set(i);
    unfinished_ -= seen_[v].all() ? 1 : 0;
  }
  region_.add_work(size_);
}

u32 MultiSourceBfs::push(u32 front_size) {
  u32 count = 0;
  for (const u32 v : front_list_.span().first(front_size)) {
    const Bits front = front_[v];
    for (const u32 other : region_.neighbours(v)) {
      const Bits fresh = front.without(seen_[std::min(other, size_)]);
      if (!fresh.any()) continue;
      if (!next_[other].any()) next_list_[count++] = other;
      next_[other] |= fresh;
    }
  }
  return count;
}

u32 MultiSourceBfs::pull() {
  const Bits* front = front_.data();
  const u32 size = size_;
  u32 count = 0;
  for (u32 v = 0; v < size; ++v) {
    if (seen_[v].all()) continue;
    Bits near;
    for (const u32 other : region_.neighbours(v)) near |= front[std::min(other, size)];
    next_[v] = near.without(seen_[v]);
    if (next_[v].any()) next_list_[count++] = v;
  }
  return count;
}

void MultiSourceBfs::run(std::span<Source> sources, FarPairs* pairs) {
  start(sources);
  for (Source& source : sources) source.eccentricity = 0;
  // A push writes where a pull only reads, and so costs about this much more for each arc.
  constexpr u64 kPushCost = 4;
  // A pull scans every vertex, which a front under this share of them cannot repay.
  constexpr u64 kScanShare = 64;
  auto front_size = static_cast<u32>(sources.size());
  for (u32 level = 1; front_size > 0; ++level) {
    const bool is_thin = front_size * kPushCost < unfinished_ || front_size * kScanShare < size_;
    const u32 reached = unfinished_ == 0 ? 0 : is_thin ? push(front_size) : pull();
    for (const u32 v : front_list_.span().first(front_size)) front_[v] = {};
    Bits moving;
    u32 earliest = kNone;
    for (const u32 v : next_list_.span().first(reached)) {
      seen_[v] |= next_[v];
      moving |= next_[v];
      unfinished_ -= seen_[v].all() ? 1 : 0;
      if (v < earliest)
        earliest = std::min(earliest, std::max(v, sources[next_[v].lowest()].vertex));
    }
    moving.for_each([&](u64 i) { sources[i].eccentricity = level; });
    if (pairs != nullptr && reached > 0) pairs->note(level, earliest);
    std::swap(front_, next_);
    std::swap(front_list_, next_list_);
    front_size = reached;
  }
  Bits lacking;
  for (u32 v = 0; unfinished_ > 0 && v < size_; ++v) lacking |= seen_[size_].without(seen_[v]);
  lacking.for_each([&](u64 i) { sources[i].eccentricity = kUnreachable; });
}

}  // namespace lexcore
