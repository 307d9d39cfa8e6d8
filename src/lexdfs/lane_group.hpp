// The lanes of one thread.
//
// A step of a traversal is a chain of cache misses: where the list is, the list, its vertices'
// stamps. The lanes go round in a ring, each at another stage, so that one lane's misses pass while
// the others compute. A lane whose list is on disk sits out until its read is done.
#pragma once

#include <atomic>

#include "graph/list_store.hpp"
#include "lexdfs/lane.hpp"
#include "lexdfs/residual_lists.hpp"
#include "lexdfs/run_store.hpp"

namespace lexcore {

/// How many more reads all threads may make before they pause.
using ReadQuota = std::atomic<int64_t>;

/// `Lists` is a ListStore that is whole, or ResidualLists.
template <class Stamp, class Lists>
class LaneGroup {
 public:
  LaneGroup(const Lists& lists, const Bitmap& leaves, StackStore& stacks, u64 lanes)
      : lists_(lists), resources_(stacks.resources()), scratch_(lists.graph(), resources_) {
    slots_.reserve(lanes);
    for (u64 i = 0; i < lanes; ++i) {
      Slot& slot = slots_.emplace_back(Lane<Stamp>(lists.graph(), leaves, stacks, scratch_));
      if (kReadsDisk) slot.cache.emplace(lists.graph(), resources_.budget);
    }
    if constexpr (kReadsDisk) {
      reads_ = ReadQueue::create(lists.direct_file(), static_cast<unsigned>(lanes),
                                 resources_.caps.io_uring);
    }
  }

  /// Takes one run for each lane, or fewer.
  void start(u64 seed, std::span<const u64> runs) {
    runs_ = runs;
    active_ = runs.size();
    for (u64 i = 0; i < runs.size(); ++i) {
      slots_[i].lane.start(seed, runs[i]);
      slots_[i].stage = Stage::chosen;
    }
    resources_.monitor.advance(runs.size());
  }

  /// Goes on until the runs are finished, or the quota or the turns of the ring are spent. No lane
  /// then holds a list.
  void proceed(ReadQuota& quota, u64 turns = ~u64{0}) {
    const u64 count = runs_.size();
    const u64 locate_lag = count / 4;
    const u64 decode_lag = count > 2 ? count - 2 : count / 2;
    while (active_ > 0 && (!kReadsDisk || quota.load(std::memory_order_relaxed) > 0)) {
      if (turns == 0) break;
      --turns;
      for (u64 i = 0; i < count; ++i) {
        const auto behind = [&](u64 lag) { return i >= lag ? i - lag : i + count - lag; };
        advance(slots_[i]);
        Slot& decoded = slots_[behind(decode_lag)];
        decode(decoded);
        locate(behind(locate_lag), quota);
        decoded.lane.prefetch_stamps();
      }
      collect_reads(false);
    }
    collect_reads(true);
    for (Slot& slot : slots_) {
      decode(slot);
      advance(slot);
    }
    resources_.monitor.advance(std::exchange(unreported_, 0));
  }

  [[nodiscard]] bool is_finished() const { return active_ == 0; }

  /// Adds how far each run has got.
  void add_progress(std::vector<RunProgress>& progress) const {
    for (const Slot& slot : std::span(slots_).first(runs_.size())) {
      progress.push_back({&slot.lane.visited(), slot.lane.current()});
    }
  }

  void save(RunStore& store) {
    for (u64 i = 0; i < runs_.size(); ++i)
      store.save(runs_[i], slots_[i].lane.times(), slots_[i].lane.components());
  }

 private:
  static constexpr bool kReadsDisk = std::is_same_v<Lists, ResidualLists>;
  static constexpr u64 kVisitsPerReport = 1 << 16;
  static constexpr u64 kLineBytes = 64;
  static constexpr u64 kLinesAhead = 4;  ///< From a list's start.

  enum class Stage { chosen, waiting, located, decoded, finished };

  struct Slot {
    explicit Slot(Lane<Stamp> its_lane) : lane(std::move(its_lane)) {}

    Lane<Stamp> lane;
    Stage stage = Stage::finished;
    const u8* code = nullptr;
    std::optional<ListCache> cache;
  };

  void locate(u64 index, ReadQuota& quota) {
    Slot& slot = slots_[index];
    if (slot.stage != Stage::chosen) return;
    slot.stage = Stage::located;
    slot.code = lists_.resident(slot.lane.current());
    if constexpr (kReadsDisk) {
      std::optional<ReadRequest> missing;
      if (slot.code == nullptr)
        slot.code = slot.cache->find(lists_.extent(slot.lane.current()), missing);
      if (missing) {
        reads_->submit(static_cast<unsigned>(index), *missing);
        quota.fetch_sub(1, std::memory_order_relaxed);
        slot.stage = Stage::waiting;
        ++waiting_;
        return;
      }
    }
    for (u64 line = 0; line < kLinesAhead; ++line) prefetch(slot.code + kLineBytes * line);
  }

  /// Waits only where no lane could go on, unless `all` are wanted.
  void collect_reads(bool all) {
    while (kReadsDisk && waiting_ > 0) {
      const auto done = reads_->finished(all || waiting_ == active_);
      if (!done) return;
      slots_[*done].stage = Stage::located;
      --waiting_;
    }
  }

  void decode(Slot& slot) {
    if (slot.stage != Stage::located) return;
    const u64 degree = read_degree(slot.code);
    decode_(slot.code, degree, as_words(slot.lane.neighbours()));
    slot.lane.accept_neighbours(degree);
    slot.stage = Stage::decoded;
  }

  void advance(Slot& slot) {
    if (slot.stage != Stage::decoded) return;
    const u64 before = slot.lane.visits();
    slot.stage = slot.lane.advance() ? Stage::chosen : Stage::finished;
    lists_.prefetch_offset(slot.lane.current());
    active_ -= static_cast<u64>(slot.stage == Stage::finished);
    unreported_ += slot.lane.visits() - before;
    if (unreported_ >= kVisitsPerReport) resources_.monitor.advance(std::exchange(unreported_, 0));
  }

  const Lists& lists_;
  Resources& resources_;
  decltype(Kernels::decode) decode_ = kernels().decode;
  LaneScratch<Stamp> scratch_;
  std::vector<Slot> slots_;
  std::unique_ptr<ReadQueue> reads_;  // After the slots: reads in flight land in their caches.
  std::span<const u64> runs_;
  u64 active_ = 0;
  u64 waiting_ = 0;
  u64 unreported_ = 0;
};

}  // namespace lexcore
