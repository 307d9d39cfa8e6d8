#include "quality/diameter.hpp"

namespace lexcore {

DiameterSearch::DiameterSearch(Region& region, Budget& budget, u64 most_size)
    : region_(region),
      bfs_(region, budget, most_size),
      team_(region, budget, most_size),
      pairs_(budget, most_size),
      eccentricities_(budget, most_size),
      depths_(budget, most_size),
      open_list_(budget, std::min(most_size, region.multi_source_limit())) {}

Bounds<u32> DiameterSearch::search_from_all() {
  auto& [sources, ends, work] = batches_[0];
  sources.clear();
  for (u32 v = 0; v < question_.size; ++v) sources.push_back({v, question_.size});
  team_.leader().run(sources, &ends);
  pairs_.note(ends);
  const u32 diameter = sources[0].eccentricity == kUnreachable ? kUnreachable : pairs_.longest();
  return {diameter, diameter};
}

/// Returns false if the prefix is not connected.
bool DiameterSearch::search_from(u32 source, bool is_first) {
  const u32 size = question_.size;
  const u32 eccentricity = bfs_.run(source, size);
  if (eccentricity == kUnreachable) return false;
  for (u32 v = 0; v < size; ++v) {
    const u32 distance = bfs_.distance(v);
    if (distance > 0) pairs_.note(distance, std::max(v, source));
    const Bounds<u32> known = is_first ? Bounds<u32>{0, size - 1} : eccentricities_[v];
    eccentricities_[v] = narrowed_eccentricity(known, distance, eccentricity);
  }
  u64 open_if_centre = 0;
  open_ = 0;
  for (u32 v = 0; v < size; ++v) {
    open_if_centre += bound_through(v, bfs_.distance(v)) > target() ? 1 : 0;
    open_ += is_open(v) ? 1 : 0;
  }
  if (is_first || open_if_centre < open_) {
    open_ = open_if_centre;
    for (u32 v = 0; v < size; ++v) depths_[v] = bfs_.distance(v);
  }
  return true;
}

u32 DiameterSearch::most_central() const {
  u32 best = kNone;
  for (u32 v = 0; v < question_.size; ++v) {
    if (eccentricities_[v].is_exact()) continue;
    if (best == kNone) best = v;
    const u32 lower = eccentricities_[v].lower;
    const u32 least = eccentricities_[best].lower;
    if (lower < least || (lower == least && region_.degree_proxy(v) > region_.degree_proxy(best)))
      best = v;
  }
  return best;
}

u32 DiameterSearch::most_remote() const {
  const auto remoteness = [&](u32 v) { return pack(eccentricities_[v].upper, depths_[v]); };
  u32 best = kNone;
  for (u32 v = 0; v < question_.size; ++v) {
    if (!is_open(v)) continue;
    if (best == kNone || remoteness(v) > remoteness(best)) best = v;
  }
  return best;
}

u32* DiameterSearch::fill(SearchTeam::Batch& batch, u32* next, const u32* end) const {
  batch.sources.clear();
  for (; next != end && batch.sources.size() < MultiSourceBfs::kWidth; ++next) {
    if (is_open(*next)) batch.sources.push_back({*next, question_.size});
  }
  std::ranges::sort(batch.sources, {}, &MultiSourceBfs::Source::vertex);
  return next;
}

void DiameterSearch::search_from_open() {
  u32* end = open_list_.begin();
  for (u32 v = 0; v < question_.size; ++v) {
    if (is_open(v)) *end++ = v;
  }
  std::sort(open_list_.begin(), end,
            [&](u32 a, u32 b) { return pack(~depths_[a], a) < pack(~depths_[b], b); });
  const u64 width =
      end - open_list_.begin() > MultiSourceBfs::kWidth ? team_.width(question_.size) : 1;
  batches_.resize(std::max(width, batches_.size()));
  u64 done = 0;
  for (u32* next = open_list_.begin(); !must_stop();) {
    // Batches are searched on the guess that the target stays, and dropped where it does not.
    const u64 most = done < kTrials ? std::min(width, kTrials - done) : width;
    std::vector<u32*> stops;
    for (u32* from = next; stops.size() < most; stops.push_back(from)) {
      from = fill(batches_[stops.size()], from, end);
      if (batches_[stops.size()].sources.empty()) break;
    }
    if (stops.empty()) return;
    const u32 guess = target();
    u64 work = region_.work();
    team_.run(std::span(batches_).first(stops.size()));
    for (u64 i = 0; i < stops.size() && (i == 0 || (target() == guess && !must_stop())); ++i) {
      if (i > 0) work = region_.work();
      team_.accept(batches_[i]);
      pairs_.note(batches_[i].ends);
      for (const MultiSourceBfs::Source& source : batches_[i].sources)
        eccentricities_[source.vertex].upper = source.eccentricity;
      next = stops[i];
      // The first batches are the ones that raise the target, and so close the most.
      if (++done != kTrials) continue;
      end = std::remove_if(next, end, [&](u32 v) { return !is_open(v); });
      if (!can_afford((end - next) / MultiSourceBfs::kWidth, work)) return;
    }
  }
}

Bounds<u32> DiameterSearch::measure(const Question& question) {
  // Two single searches must close this many vertices, and this share of the open ones, to beat
  // searching from all of them in batches.
  constexpr u64 kWorthClosing = 64;
  constexpr u64 kShareWorthClosing = 16;
  question_ = question;
  deadline_ = region_.work() + question.work;
  pairs_.clear();
  if (question.size <= MultiSourceBfs::kWidth) return search_from_all();
  if (!search_from(region_.hub(question.size), true)) return {kUnreachable, kUnreachable};
  const bool can_batch = question.size <= region_.multi_source_limit();
  for (u64 round = 1; open_ > 0 && !must_stop(); ++round) {
    const u64 before = open_;
    const u64 work = region_.work();
    search_from(most_remote(), false);
    if (open_ > 0 && !must_stop()) search_from(most_central(), false);
    if (can_batch && open_ + std::max(kWorthClosing, before / kShareWorthClosing) > before) {
      search_from_open();
      break;
    }
    // At the rate of this round. The first rounds raise the target, and say little of the rest.
    if (!can_batch && round >= kTrials / 2 && !can_afford(open_ / (before - open_), work)) break;
  }
  u32 upper = pairs_.longest();
  for (u32 v = 0; v < question.size; ++v) upper = std::max(upper, bound_through(v, depths_[v]));
  return {pairs_.longest(), upper};
}

}  // namespace lexcore
