#include "quality/multi_source_bfs.hpp"

namespace lexcore {
namespace {

constexpr u64 kWordBits = 64;
constexpr u64 kMostWords = MultiSourceBfs::kWidth / kWordBits;

/// One bit for each source.
template <u64 kWords>
struct SourceSet {
  u64 words[kWords]{};  // NOLINT(modernize-avoid-c-arrays): it overlays an array of words.

  void set(u64 i) { words[i / kWordBits] |= u64{1} << (i % kWordBits); }
  [[nodiscard]] bool any() const {
    u64 some = 0;
    for (const u64 word : words) some |= word;
    return some != 0;
  }
  [[nodiscard]] bool all() const {
    u64 every = ~u64{0};
    for (const u64 word : words) every &= word;
    return every == ~u64{0};
  }
  [[nodiscard]] u64 lowest() const {
    u64 word = 0;
    while (words[word] == 0) ++word;
    return kWordBits * word + std::countr_zero(words[word]);
  }
  [[nodiscard]] SourceSet without(const SourceSet& other) const {
    SourceSet rest;
    for (u64 i = 0; i < kWords; ++i) rest.words[i] = words[i] & ~other.words[i];
    return rest;
  }
  void operator|=(const SourceSet& other) {
    for (u64 i = 0; i < kWords; ++i) words[i] |= other.words[i];
  }
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (u64 word = 0; word < kWords; ++word) {
      for (u64 left = words[word]; left != 0; left &= left - 1)
        visit(kWordBits * word + std::countr_zero(left));
    }
  }
};

}  // namespace

template <u64 kWords>
class MultiSourceBfs::Search {
 public:
  Search(MultiSourceBfs& memory, std::span<Source> sources)
      : region_(memory.region_),
        sources_(sources),
        size_(sources.back().size),
        seen_(reinterpret_cast<Bits*>(memory.seen_.data())),
        front_(reinterpret_cast<Bits*>(memory.front_.data())),
        next_(reinterpret_cast<Bits*>(memory.next_.data())),
        front_list_(memory.front_list_.data()),
        next_list_(memory.next_list_.data()) {
    LEXCORE_INVARIANT(size_ < memory.front_list_.size());
  }

  /// Returns its work.
  u64 run(std::vector<u32>* ends) {
    start();
    if (ends != nullptr) ends->clear();
    // A push writes where a pull only reads, and so costs about this much more for each arc.
    constexpr u64 kPushCost = 4;
    // A pull scans every vertex, so the front must hold at least one in so many of them.
    constexpr u64 kVerticesPerFront = 64;
    auto front_size = static_cast<u32>(sources_.size());
    for (u32 depth = 1; front_size > 0; ++depth) {
      throw_if_cancelled();
      const bool is_thin =
          front_size * kPushCost < unfinished_ || front_size * kVerticesPerFront < size_;
      const u32 reached = unfinished_ == 0 ? 0 : is_thin ? push(front_size) : pull();
      for (const u32 v : std::span(front_list_, front_size)) front_[v] = {};
      end_layer(depth, reached, ends);
      front_size = reached;
    }
    Bits lacking;
    for (u32 v = 0; unfinished_ > 0 && v < size_; ++v) lacking |= seen_[size_].without(seen_[v]);
    lacking.for_each([&](u64 i) { sources_[i].eccentricity = kUnreachable; });
    return work_;
  }

 private:
  using Bits = SourceSet<kWords>;

  /// A source must stay inside its own prefix, so the vertices beyond start as having seen it.
  void start() {
    Bits barred;
    for (u64 i = sources_.size(); i < kWords * kWordBits; ++i) barred.set(i);
    for (u32 v = 0, i = 0; v <= size_; ++v) {
      for (; i < sources_.size() && sources_[i].size <= v; ++i) barred.set(i);
      seen_[v] = barred;
    }
    unfinished_ = size_;
    for (u64 i = 0; i < sources_.size(); ++i) {
      const u32 v = sources_[i].vertex;
      sources_[i].eccentricity = 0;
      front_list_[i] = v;
      seen_[v].set(i);
      front_[v].set(i);
      unfinished_ -= seen_[v].all() ? 1 : 0;
    }
  }

  std::span<const u32> neighbours(u32 vertex) {
    const std::span<const u32> list = region_.uncounted_neighbours(vertex);
    work_ += list.size() + 1;
    return list;
  }

  u32 push(u32 front_size) {
    constexpr u32 kFrontAhead = 8;
    const Bits* seen = seen_;
    Bits* next = next_;
    u32* next_list = next_list_;
    const u32 size = size_;
    u32 count = 0;
    for (u32 i = 0; i < front_size; ++i) {
      if (i + kFrontAhead < front_size) region_.prefetch_list(front_list_[i + kFrontAhead]);
      const Bits front = front_[front_list_[i]];
      // To save a branch, all vertices past the prefix share one entry, which has seen every
      // source.
      for (const u32 listed : neighbours(front_list_[i])) {
        const u32 other = std::min(listed, size);
        const Bits fresh = front.without(seen[other]);
        next_list[count] = other;
        count += static_cast<u32>(fresh.any()) & static_cast<u32>(!next[other].any());
        next[other] |= fresh;
      }
    }
    return count;
  }

  u32 pull() {
    const Bits* seen = seen_;
    const Bits* front = front_;
    Bits* next = next_;
    u32* next_list = next_list_;
    const u32 size = size_;
    u32 count = 0;
    for (u32 v = 0; v < size; ++v) {
      if (seen[v].all()) continue;
      Bits near;
      for (const u32 other : neighbours(v)) near |= front[std::min(other, size)];
      const Bits fresh = near.without(seen[v]);
      next[v] = fresh;
      next_list[count] = v;
      count += static_cast<u32>(fresh.any());
    }
    return count;
  }

  void end_layer(u32 depth, u32 reached, std::vector<u32>* ends) {
    Bits moving;
    u32 finished = 0;
    u32 earliest = kNone;
    for (const u32 v : std::span(next_list_, reached)) {
      const Bits fresh = next_[v];
      Bits seen = seen_[v];
      seen |= fresh;
      seen_[v] = seen;
      moving |= fresh;
      finished += static_cast<u32>(seen.all());
      if (v < earliest) earliest = std::min(earliest, std::max(v, sources_[fresh.lowest()].vertex));
    }
    unfinished_ -= finished;
    moving.for_each([&](u64 i) { sources_[i].eccentricity = depth; });
    if (ends != nullptr && reached > 0) ends->push_back(earliest);
    std::swap(front_, next_);
    std::swap(front_list_, next_list_);
  }

  Region& region_;
  std::span<Source> sources_;
  u32 size_;
  u64 work_ = size_;
  u32 unfinished_ = 0;
  Bits* seen_;
  Bits* front_;
  Bits* next_;
  u32* front_list_;
  u32* next_list_;
};

MultiSourceBfs::MultiSourceBfs(Region& region, Budget& budget, u64 most_size)
    : region_(region),
      seen_(budget, kMostWords * (std::min(most_size, region.multi_source_limit()) + 1)),
      front_(budget, seen_.size()),
      next_(budget, seen_.size()),
      front_list_(budget, seen_.size() / kMostWords),
      next_list_(budget, front_list_.size()) {
  static_assert(kMultiSourceBytes == 3 * kMostWords * sizeof(u64) + 2 * sizeof(u32));
}

u64 MultiSourceBfs::run_uncounted(std::span<Source> sources, std::vector<u32>* ends) {
  return sources.size() <= kNarrowWidth ? Search<1>(*this, sources).run(ends)
                                        : Search<kMostWords>(*this, sources).run(ends);
}

}  // namespace lexcore
