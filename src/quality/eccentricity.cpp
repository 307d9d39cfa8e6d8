#include "quality/eccentricity.hpp"

namespace lexcore {
namespace {

/// Bounds this close differ by rounding alone.
constexpr double kRounding = 1 + 1e-13;

}  // namespace

Dijkstra::Dijkstra(Region& region, Budget& budget, u64 most_size)
    : region_(region),
      distances_(budget, most_size),
      heap_(budget, most_size),
      slots_(budget, most_size) {}

void Dijkstra::put(u32 slot, u32 vertex) {
  heap_[slot] = vertex;
  slots_[vertex] = slot;
}

void Dijkstra::lift(u32 slot, u32 vertex) {
  while (slot > 0) {
    const u32 parent = (slot - 1) / 2;
    if (distances_[heap_[parent]] <= distances_[vertex]) break;
    put(slot, heap_[parent]);
    slot = parent;
  }
  put(slot, vertex);
}

u32 Dijkstra::pop() {
  const u32 nearest = heap_[0];
  const u32 last = heap_[--heap_size_];
  u32 slot = 0;
  for (u64 child = 1; child < heap_size_; child = 2 * u64{slot} + 1) {
    if (child + 1 < heap_size_ && distances_[heap_[child + 1]] < distances_[heap_[child]]) ++child;
    put(slot, heap_[child]);
    slot = static_cast<u32>(child);
  }
  lift(slot, last);
  return nearest;
}

double Dijkstra::run(u32 source, u32 size) {
  constexpr u64 kHeapWork = 16;  // A vertex's way through the heap, counted as so many arcs.
  std::fill_n(distances_.begin(), size, HUGE_VAL);
  distances_[source] = 0;
  lift(heap_size_++, source);
  while (heap_size_ > 0) {
    const u32 v = pop();
    const std::span<const u32> others = region_.neighbours(v);
    for (u64 i = 0; i < others.size(); ++i) {
      const double distance = distances_[v] + region_.lengths()[i];
      if (distance >= distances_[others[i]]) continue;
      const bool is_new = distances_[others[i]] == HUGE_VAL;
      distances_[others[i]] = distance;
      lift(is_new ? heap_size_++ : slots_[others[i]], others[i]);
    }
  }
  region_.add_work(kHeapWork * size);
  return *std::max_element(distances_.begin(), distances_.begin() + size);
}

EccentricitySearch::EccentricitySearch(Region& region, Budget& budget, u64 most_size, bool weighted)
    : region_(region), bounds_(budget, most_size) {
  if (weighted) {
    weighted_.emplace(region, budget, most_size);
  } else {
    plain_.emplace(region, budget, most_size);
    multi_source_.emplace(region, budget, most_size);
  }
}

template <class Search>
bool EccentricitySearch::search_from(Search& search, u32 source, u32 size) {
  const double eccentricity = to_length(search.run(source, size));
  if (eccentricity == HUGE_VAL) return false;
  for (u32 v = 0; v < size; ++v) {
    const double distance = search.distance(v);
    Bounds<double>& bounds = bounds_[v];
    if (bounds.is_exact()) continue;
    bounds = narrowed_eccentricity(bounds, distance, eccentricity);
    if (bounds.upper <= bounds.lower * kRounding) bounds.upper = bounds.lower;
  }
  return true;
}

/// Returns kNone if no search can change the result.
u32 EccentricitySearch::next_source(u32 size, Paths paths, bool is_remote) const {
  double longest = 0;
  for (u32 v = 0; v < size && paths == Paths::diameter; ++v) {
    longest = std::max(longest, bounds_[v].lower);
  }
  u32 remote = kNone;
  u32 central = kNone;
  for (u32 v = 0; v < size; ++v) {
    if (bounds_[v].is_exact()) continue;
    if (remote == kNone || bounds_[v].upper > bounds_[remote].upper) remote = v;
    if (central == kNone || bounds_[v].lower < bounds_[central].lower) central = v;
  }
  if (remote == kNone || bounds_[remote].upper <= longest) return kNone;
  return is_remote ? remote : central;
}

void EccentricitySearch::search_in_batches(u32 size, u64 deadline) {
  std::vector<MultiSourceBfs::Source> sources;
  for (u32 v = 0; v < size && region_.work() < deadline; sources.clear()) {
    for (; v < size && sources.size() < MultiSourceBfs::kWidth; ++v) {
      if (!bounds_[v].is_exact()) sources.push_back({v, size});
    }
    if (!sources.empty()) multi_source_->run(sources, nullptr);
    for (const MultiSourceBfs::Source& source : sources) {
      bounds_[source.vertex] = to_lengths({source.eccentricity, source.eccentricity});
    }
  }
}

Bounds<double> EccentricitySearch::measure(u32 size, Paths paths, u64 work) {
  const u64 deadline = region_.work() + work;
  const bool can_batch = multi_source_ && size <= region_.multi_source_limit();
  std::fill_n(bounds_.begin(), size, Bounds<double>{0, HUGE_VAL});
  // A few single searches settle the easy vertices. Batches are cheaper for the rest.
  constexpr u32 kMostSingleSearches = 16;
  u64 searches = 0;
  for (u32 source = region_.hub(size); source != kNone;) {
    if (!(weighted_ ? search_from(*weighted_, source, size) : search_from(*plain_, source, size))) {
      return {HUGE_VAL, HUGE_VAL};
    }
    ++searches;
    if (can_batch && searches > std::min(size / MultiSourceBfs::kWidth, kMostSingleSearches)) {
      search_in_batches(size, deadline);
    }
    source = region_.work() < deadline ? next_source(size, paths, searches % 2 == 1) : kNone;
  }
  Bounds<double> result;
  for (const auto& [lower, upper] : bounds_.span().first(size)) {
    result = paths == Paths::diameter
                 ? Bounds<double>{std::max(result.lower, lower), std::max(result.upper, upper)}
                 : Bounds<double>{result.lower + lower, result.upper + upper};
  }
  const double count = paths == Paths::diameter ? 1 : size;
  return {result.lower / count, result.upper / count};
}

}  // namespace lexcore
