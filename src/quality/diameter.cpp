#include "quality/diameter.hpp"

#include "base/parallel.hpp"

namespace lexcore {
namespace {

/// The first searches raise the target, and so close the most. Only after this many does their rate
/// predict the rest.
constexpr u64 kTrials = 4;

}  // namespace

DiameterSearch::DiameterSearch(Region& region, Budget& budget, u64 most_size)
    : region_(region),
      budget_(budget),
      most_size_(most_size),
      bfs_(region, budget, most_size),
      pairs_(budget, most_size),
      open_(budget, most_size),
      open_list_(budget, std::min(most_size, region.multi_source_limit())) {
  batches_.push_back({{region, budget, most_size}});
}

Bounds<u32> DiameterSearch::search_from_all() {
  Batch& batch = batches_[0];
  batch.sources.clear();
  for (u32 v = 0; v < question_.size; ++v) batch.sources.push_back({v, question_.size});
  batch.bfs.run(batch.sources, &batch.ends);
  pairs_.note(batch.ends);
  if (batch.sources[0].eccentricity == kUnreachable) return {kUnreachable, kUnreachable};
  return {pairs_.longest(), pairs_.longest()};
}

void DiameterSearch::take_in_search(u32 source, u32 eccentricity) {
  for (u32 v = 0; v < question_.size; ++v) {
    if (v != source) pairs_.note(bfs_.distance(v), std::max(v, source));
  }
  open_.add_search(bfs_.distances(), eccentricity);
}

u64 DiameterSearch::search_batches(u64 most, u32* next, const u32* end) {
  u64 count = 0;
  for (; count < most; ++count) {
    if (count == batches_.size()) batches_.push_back({{region_, budget_, most_size_}});
    Batch& batch = batches_[count];
    batch.sources.clear();
    for (; next != end && batch.sources.size() < MultiSourceBfs::kWidth; ++next) {
      if (open_.contains(*next)) batch.sources.push_back({*next, question_.size});
    }
    if (batch.sources.empty()) break;
    std::ranges::sort(batch.sources, {}, &MultiSourceBfs::Source::vertex);
    batch.rest = next;
  }
  parallel_for(static_cast<unsigned>(most), count, [&](u64 i, unsigned) {
    batches_[i].work = batches_[i].bfs.run_uncounted(batches_[i].sources, &batches_[i].ends);
  });
  return count;
}

void DiameterSearch::close_in_batches() {
  const std::span<u32> listed = open_.list(open_list_.data());
  std::ranges::sort(listed, {}, [&](u32 v) { return pack(~open_.reach(v), v); });
  const u64 helper_bytes = MultiSourceBfs::bytes(most_size_) + 8 * kPage;
  u64 helpers = std::min<u64>(region_.spare().threads, region_.spare().bytes / helper_bytes);
  if (helpers > 0 &&
      (listed.size() <= MultiSourceBfs::kWidth || !region_.cache_lists(question_.size)))
    helpers = 0;
  u32* next = listed.data();
  u32* end = next + listed.size();
  for (u64 done = 0; !must_stop();) {
    const u32 old_target = open_.target();
    const u64 most = done < kTrials ? std::min(1 + helpers, kTrials - done) : 1 + helpers;
    const u64 count = search_batches(most, next, end);
    if (count == 0) return;
    // Once the target rises, one thread would have chosen other sources. The later batches are then
    // dropped, so that neither the result nor the count of work depends on the threads.
    for (u64 i = 0; i < count && open_.target() == old_target && (i == 0 || !must_stop()); ++i) {
      const Batch& batch = batches_[i];
      region_.add_work(batch.work);
      pairs_.note(batch.ends);
      for (const auto& source : batch.sources)
        open_.add_eccentricity(source.vertex, source.eccentricity);
      next = batch.rest;
      if (++done == kTrials) {
        end = std::remove_if(next, end, [&](u32 v) { return !open_.contains(v); });
        if (!can_afford((end - next) / MultiSourceBfs::kWidth, batch.work)) return;
      }
    }
  }
}

Bounds<u32> DiameterSearch::measure(const Question& question) {
  // A round of two single searches beats batches if it closes this many vertices, and one in so
  // many of the open ones.
  constexpr u64 kLeastClosed = 64;
  constexpr u64 kOpenPerClosed = 16;
  const u32 size = question.size;
  question_ = question;
  deadline_ = region_.work() + question.work;
  pairs_.clear();
  if (size <= MultiSourceBfs::kWidth) return search_from_all();

  const u32 hub = region_.hub(size);
  const u32 hub_eccentricity = bfs_.run(hub, size);
  if (hub_eccentricity == kUnreachable) return {kUnreachable, kUnreachable};
  open_.reset(size, question.enough, OpenVertices::reaches_through(bfs_.distances()));
  take_in_search(hub, hub_eccentricity);

  const auto search_from = [&](u32 source) { take_in_search(source, bfs_.run(source, size)); };
  const bool can_batch = size <= region_.multi_source_limit();
  for (u64 round = 1; open_.count() > 0 && !must_stop(); ++round) {
    const u64 before = open_.count();
    const u64 work = region_.work();
    search_from(open_.most_remote([&](u32 v) { return open_.reach(v); }));
    if (open_.count() > 0 && !must_stop())
      search_from(open_.most_central([&](u32 v) { return region_.degree_proxy(v); }));
    const u64 closed = before - open_.count();
    if (can_batch && closed < std::max(kLeastClosed, before / kOpenPerClosed)) {
      close_in_batches();
      break;
    }
    if (!can_batch && 2 * round >= kTrials &&
        !can_afford(open_.count() / closed, region_.work() - work))
      break;
  }
  u32 upper = pairs_.longest();
  for (u32 v = 0; v < size; ++v) upper = std::max(upper, open_.bound(v));
  return {pairs_.longest(), upper};
}

}  // namespace lexcore
