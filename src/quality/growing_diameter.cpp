#include "quality/growing_diameter.hpp"

#include "base/sort.hpp"

namespace lexcore {

GrowingDiameter::GrowingDiameter(Region& region, Budget& budget, u64 most_size)
    : region_(region),
      landmarks_(region, budget, most_size),
      multi_source_(region, budget, most_size),
      lowers_(budget, most_size),
      uppers_(budget, most_size),
      reaches_(budget, most_size),
      carried_(budget, most_size),
      degrees_(budget, most_size),
      listed_(budget, most_size) {}

void GrowingDiameter::restart(u64 work, u32 known) {
  landmarks_.clear();
  centres_.clear();
  known_ = known;
  assumed_ = kUnreachable;
  deadline_ = region_.work() + work;
  size_ = 0;
  end_ = 0;
  needed_batches_ = false;
}

std::optional<u32> GrowingDiameter::measure(u32 size, u64 edges) {
  constexpr u32 kWorthAssuming = 4;
  // Reading the new lists in order also lays them out so in the cache.
  for (; size_ < size; ++size_) {
    degrees_[size_] = static_cast<u32>(region_.neighbours(size_).size());
    carried_[size_] = kUnreachable;
  }
  std::copy_n(carried_.begin(), size, reaches_.begin());
  const u32 known = std::exchange(known_, 0);
  std::fill_n(lowers_.begin(), size, 0);
  std::fill_n(uppers_.begin(), size, size - 1);
  const u32 last_diameter = std::exchange(longest_, 0);
  search_from(end_);
  if (longest_ == kUnreachable) return kUnreachable;
  // Where batches are needed anyway, they will find any longer path.
  const bool is_tree = edges + 1 == size;
  const bool seeks_longer = is_tree || !needed_batches_ || longest_ < last_diameter;
  if (open_ > 0 && seeks_longer) search_from(farthest());
  if (is_tree) {
    // In a tree, the vertex farthest from any other is an end of a longest path.
    std::fill_n(carried_.begin(), size, longest_);
    return longest_;
  }
  if (!close_singly(seeks_longer)) return std::nullopt;
  needed_batches_ = open_ > 0;
  // Worth the risk only where it saves much.
  const bool assumes = known > 0 && open_ > kWorthAssuming * MultiSourceBfs::kWidth;
  if (assumes) std::fill_n(carried_.begin(), known, 0);
  if (!close_in_batches()) return std::nullopt;
  for (u32 v = 0; v < size; ++v) carried_[v] = bound(v);
  if (assumes) {
    assumed_ = longest_;
    for (u32 v = 0; v < known; ++v) carried_[v] = std::min(uppers_[v], assumed_);
  }
  return longest_;
}

void GrowingDiameter::reconsider_carried() {
  const auto count_open = [&](const Array<u32>& reaches) {
    u32 open = 0;
    for (u32 v = 0; v < size_; ++v)
      open += static_cast<u32>(std::min(uppers_[v], reaches[v]) > longest_);
    return open;
  };
  if (count_open(carried_) < count_open(reaches_))
    std::copy_n(carried_.begin(), size_, reaches_.begin());
}

void GrowingDiameter::search_from(u32 source) {
  const u32 eccentricity = landmarks_.search(source, size_, listed_.data());
  if (eccentricity >= longest_) end_ = source;
  longest_ = std::max(longest_, eccentricity);
  if (eccentricity == kUnreachable) return;
  landmarks_.with_distances([&](const auto* distances) { narrow(distances, eccentricity); });
}

u32 GrowingDiameter::farthest() const {
  return landmarks_.with_distances([&](const auto* distances) {
    return static_cast<u32>(std::find(distances, distances + size_, longest_) - distances);
  });
}

template <class Distance>
void GrowingDiameter::narrow(const Distance* distances, u32 eccentricity) {
  const u32 size = size_;
  const u32 longest = longest_;
  u32* lowers = lowers_.data();
  u32* uppers = uppers_.data();
  u32* reaches = reaches_.data();
  u32 open = 0;
  u32 open_if_centre = 0;
  for (u32 v = 0; v < size; ++v) {
    const u32 distance = distances[v];
    lowers[v] = std::max({lowers[v], distance, eccentricity - distance});
    uppers[v] = std::min(uppers[v], eccentricity + distance);
    const auto may_be_far = static_cast<u32>(uppers[v] > longest);
    open += may_be_far & static_cast<u32>(reaches[v] > longest);
    open_if_centre += may_be_far & static_cast<u32>(2 * distance > longest);
  }
  open_ = std::min(open, open_if_centre);
  if (open_if_centre >= open) return;
  // Any two vertices are joined through this one, within twice the distance of the farther.
  for (u32 v = 0; v < size; ++v) reaches[v] = 2U * distances[v];
}

/// Of the open vertices.
u32 GrowingDiameter::most_remote() const {
  u64 best = 0;
  for (u32 v = 0; v < size_; ++v) {
    if (bound(v) > longest_) best = std::max(best, pack(uppers_[v], v));
  }
  return low_half(best);
}

u32 GrowingDiameter::most_central() const {
  u32 best = 0;
  u64 least = ~u64{0};
  for (u32 v = 0; v < size_; ++v) {
    if (centrality(v) >= least || is_known(v)) continue;
    least = centrality(v);
    best = v;
  }
  return best;
}

bool GrowingDiameter::search_pays(u32 source) {
  constexpr u64 kUsualBatches = 3;
  const u64 before = open_;
  const u32 longest_before = longest_;
  search_from(source);
  // A narrow batch costs about one search for each of its levels.
  const u64 batch_cost = std::min(longest_, MultiSourceBfs::kNarrowWidth);
  const u64 batches = std::min<u64>(ceil_div(before, MultiSourceBfs::kNarrowWidth), kUsualBatches);
  return longest_ > longest_before || (before - open_) * batch_cost * batches >= before;
}

bool GrowingDiameter::close_singly(bool tries_remote) {
  constexpr u32 kSmallWorld = 64;  // With a longer diameter, the centre moves as the prefix grows.
  const bool can_batch = size_ <= region_.multi_source_limit();
  // Those that closed any last time cost little now.
  std::erase_if(centres_, [&](u32 centre) {
    const u32 before = open_;
    if (open_ > 0 && !is_known(centre)) search_from(centre);
    return before > 0 && open_ == before;
  });
  while (open_ > 0) {
    if (is_spent()) return false;
    const u32 centre = most_central();
    const bool central_pays = search_pays(centre);
    if (longest_ < kSmallWorld && centres_.size() + 2 < Landmarks::kKept)
      centres_.push_back(centre);
    if (open_ > 0 && (tries_remote || !can_batch)) tries_remote = search_pays(most_remote());
    if (can_batch && !central_pays && !tries_remote) break;
  }
  return true;
}

u32 GrowingDiameter::stand_in(u32 vertex) {
  u32 best = vertex;
  for (const u32 other : region_.neighbours(vertex)) {
    if (other < size_ && centrality(other) < centrality(best) && !is_known(other)) best = other;
  }
  return best;
}

// A search that takes the sources in as their eccentricities come up.
void GrowingDiameter::spread_uppers(std::span<const MultiSourceBfs::Source> sources) {
  u32 head = 0;
  u32 tail = 0;
  const u32 least =
      std::ranges::min(sources, {}, &MultiSourceBfs::Source::eccentricity).eccentricity;
  for (u32 upper = least; upper < longest_; ++upper) {
    for (const MultiSourceBfs::Source& source : sources) {
      if (source.eccentricity == upper) listed_[tail++] = source.vertex;
    }
    for (const u32 end = tail; head < end; ++head) {
      for (const u32 other : region_.neighbours(listed_[head])) {
        if (other >= size_ || uppers_[other] <= upper + 1) continue;
        uppers_[other] = upper + 1;
        listed_[tail++] = other;
      }
    }
  }
}

bool GrowingDiameter::close_in_batches() {
  constexpr u64 kWidth = MultiSourceBfs::kWidth;
  std::vector<MultiSourceBfs::Source> sources;
  bool uses_stand_ins = true;
  u64 batch_work = 0;
  u64 width = MultiSourceBfs::kNarrowWidth;
  for (u64 before = ~u64{0}; open_ > 0; before = open_) {
    reconsider_carried();
    open_ = 0;
    for (u32 v = 0; v < size_; ++v) {
      listed_[open_] = v;
      open_ += static_cast<u32>(bound(v) > longest_);
    }
    if (open_ == 0) break;
    // Once batches close little more than their sources, the work to come is plain to see.
    const bool is_plodding = !uses_stand_ins && width == kWidth && open_ + 2 * kWidth > before;
    if (is_spent(is_plodding ? open_ / (2 * kWidth) * batch_work : 0)) return false;
    // Narrow batches and stand-ins are tried while they close many more than they search.
    if (open_ > before / 2) width = kWidth;
    uses_stand_ins = uses_stand_ins && open_ > width && open_ + 2 * sources.size() < before;
    // From all over the prefix, so that they close different vertices.
    std::vector<u32> picked(std::min<u64>(open_, width));
    for (u64 i = 0; i < picked.size(); ++i) {
      picked[i] = listed_[i * open_ / picked.size()];
      if (uses_stand_ins) picked[i] = stand_in(picked[i]);
    }
    picked.resize(sort_distinct(picked));
    sources.clear();
    for (const u32 vertex : picked) sources.push_back({vertex, size_});
    const u64 work = region_.work();
    multi_source_.run(sources, nullptr);
    batch_work = region_.work() - work;
    for (const auto& [vertex, size, eccentricity] : sources) {
      lowers_[vertex] = uppers_[vertex] = eccentricity;
      if (eccentricity > longest_) end_ = vertex;
      longest_ = std::max(longest_, eccentricity);
    }
    spread_uppers(sources);
  }
  return true;
}

}  // namespace lexcore
