#include "quality/growing_diameter.hpp"

#include "base/sort.hpp"

namespace lexcore {

GrowingDiameter::GrowingDiameter(Region& region, Budget& budget, u64 most_size)
    : region_(region),
      landmarks_(region, budget, most_size),
      multi_source_(region, budget, most_size),
      open_(budget, most_size),
      carried_(budget, most_size),
      degrees_(budget, most_size),
      scratch_(budget, most_size) {}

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
  // Reading the new lists in order also puts them in order in the region's cache.
  for (; size_ < size; ++size_) {
    degrees_[size_] = static_cast<u32>(region_.neighbours(size_).size());
    carried_[size_] = kUnreachable;
  }
  const u32 known = std::exchange(known_, 0);
  const u32 last_diameter = longest();
  open_.reset(size, 0, [&](u32 v) { return carried_[v]; });
  search_from(end_);
  if (longest() == kUnreachable) return kUnreachable;
  // Where batches are needed anyway, they will find any longer path.
  const bool is_tree = edges + 1 == size;
  const bool seeks_longer = is_tree || !needed_batches_ || longest() < last_diameter;
  if (open_.count() > 0 && seeks_longer) {
    search_from(landmarks_.with_distances([&](const auto* distances) {
      return static_cast<u32>(std::find(distances, distances + size, longest()) - distances);
    }));
  }
  if (is_tree) {
    // In a tree, the vertex farthest from any other is an end of a longest path.
    std::fill_n(carried_.begin(), size, longest());
    return longest();
  }
  if (!close_singly(seeks_longer)) return std::nullopt;
  needed_batches_ = open_.count() > 0;
  // If the known prefix has no larger diameter than this one, all its vertices are closed. Should
  // that prove false, the caller must measure again. So assume it only where many batches remain.
  constexpr u32 kLeastOpenToAssume = 4 * MultiSourceBfs::kWidth;
  const bool assumes = known > 0 && open_.count() > kLeastOpenToAssume;
  if (assumes) std::fill_n(carried_.begin(), known, 0);
  if (!close_in_batches()) return std::nullopt;
  for (u32 v = 0; v < size; ++v) carried_[v] = open_.bound(v);
  if (assumes) {
    assumed_ = longest();
    for (u32 v = 0; v < known; ++v) carried_[v] = std::min(open_.eccentricity(v).upper, assumed_);
  }
  return longest();
}

void GrowingDiameter::search_from(u32 source) {
  const u32 eccentricity = landmarks_.search(source, size_, scratch_.data());
  if (eccentricity >= longest()) end_ = source;
  landmarks_.with_distances(
      [&](const auto* distances) { open_.add_search(distances, eccentricity); });
}

bool GrowingDiameter::search_pays(u32 source) {
  constexpr u64 kUsualBatches = 3;
  const u64 before = open_.count();
  const u32 longest_before = longest();
  search_from(source);
  // A narrow batch costs about one single search for each of its layers.
  const u64 batch_cost = std::min(longest(), MultiSourceBfs::kNarrowWidth);
  const u64 batches = std::min<u64>(ceil_div(before, MultiSourceBfs::kNarrowWidth), kUsualBatches);
  return longest() > longest_before || (before - open_.count()) * batch_cost * batches >= before;
}

bool GrowingDiameter::close_singly(bool tries_remote) {
  constexpr u32 kSmallWorld = 64;  // With a longer diameter, the centre moves as the prefix grows.
  const bool can_batch = size_ <= region_.multi_source_limit();
  // The old centres are cheap to search from again. Forget those that no longer close any vertex.
  std::erase_if(centres_, [&](u32 centre) {
    const u32 before = open_.count();
    if (before > 0 && !is_known(centre)) search_from(centre);
    return before > 0 && open_.count() == before;
  });
  while (open_.count() > 0) {
    if (is_spent()) return false;
    const u32 centre = open_.most_central([&](u32 v) { return degrees_[v]; });
    const bool central_pays = search_pays(centre);
    if (longest() < kSmallWorld && centres_.size() + 2 < Landmarks::kKept)
      centres_.push_back(centre);
    if (open_.count() > 0 && (tries_remote || !can_batch))
      tries_remote = search_pays(open_.most_remote(std::identity()));
    if (can_batch && !central_pays && !tries_remote) break;
  }
  return true;
}

u32 GrowingDiameter::most_central_near(u32 vertex) {
  const auto remoteness = [&](u32 v) { return pack(open_.eccentricity(v).lower, ~degrees_[v]); };
  u32 best = vertex;
  for (const u32 other : region_.neighbours(vertex)) {
    if (other < size_ && remoteness(other) < remoteness(best) && !is_known(other)) best = other;
  }
  return best;
}

bool GrowingDiameter::close_in_batches() {
  constexpr u64 kWidth = MultiSourceBfs::kWidth;
  std::vector<MultiSourceBfs::Source> sources;
  bool prefers_neighbours = true;
  u64 batch_work = 0;
  u64 width = MultiSourceBfs::kNarrowWidth;
  for (u64 before = ~u64{0}; open_.count() > 0; before = open_.count()) {
    open_.offer_reaches([&](u32 v) { return carried_[v]; });
    if (open_.count() == 0) break;
    const std::span<const u32> open = open_.list(scratch_.data());
    // Once batches close little more than their own sources, the work to come can be predicted.
    const bool closes_few =
        !prefers_neighbours && width == kWidth && open.size() + 2 * kWidth > before;
    if (is_spent(closes_few ? open.size() / (2 * kWidth) * batch_work : 0)) return false;
    // Batches stay narrow while each halves the open vertices. They start from central neighbours
    // while each closes over twice as many vertices as it has sources.
    if (open.size() > before / 2) width = kWidth;
    if (open.size() <= width || open.size() + 2 * sources.size() >= before)
      prefers_neighbours = false;
    // Sources from all over the prefix close different vertices.
    std::vector<u32> picked(std::min(open.size(), width));
    for (u64 i = 0; i < picked.size(); ++i) {
      picked[i] = open[i * open.size() / picked.size()];
      if (prefers_neighbours) picked[i] = most_central_near(picked[i]);
    }
    picked.resize(sort_distinct(picked));
    sources.clear();
    for (const u32 vertex : picked) sources.push_back({vertex, size_});
    const u64 work = region_.work();
    multi_source_.run(sources, nullptr);
    batch_work = region_.work() - work;
    for (const auto& [vertex, size, eccentricity] : sources) {
      if (eccentricity > longest()) end_ = vertex;
      open_.add_eccentricity(vertex, eccentricity);
    }
    open_.spread_from(picked, region_, scratch_.data());
  }
  return true;
}

}  // namespace lexcore
