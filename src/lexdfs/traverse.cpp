#include "lexdfs/traverse.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "graph/list_store.hpp"
#include "lexdfs/lane.hpp"

namespace lexcore {
namespace {

constexpr u64 kLanesInMemory = 5;
/// Past this many bytes of stamps a thread, misses in the page tables cost more than lanes gain.
constexpr u64 kStampBytesInMemory = 256 * kMiB;
/// From a list's start. Those past its end hold lists of the same community, which come soon.
constexpr u64 kLinesAhead = 12;
constexpr u64 kLanesOnDisk = 10;

struct LanePlan {
  unsigned threads = 1;
  u64 lanes = 1;        ///< On each thread.
  u64 store_bytes = 0;  ///< For the adjacency.
};

template <class Stamp>
LanePlan plan_lanes(const GraphFile& graph, u64 runs, const Resources& resources) {
  const u64 available = resources.budget.available();
  const u64 per_thread = LaneScratch<Stamp>::bytes(graph);
  u64 per_lane = Lane<Stamp>::bytes(graph, resources.caps);
  const u64 full = ListStore::full_bytes(graph);
  const bool fits = full + per_thread + per_lane <= available &&
                    graph.header().lists.bytes <= resources.caps.resident_bytes;
  u64 room = saturating_sub(available, fits ? full : ListStore::least_bytes(graph));
  if (!fits) {
    // Lanes keep the disk busy, and the rest of the memory spares it reads.
    per_lane += ListCache::bytes(graph);
    room = room * 35 / 100;
  }
  LanePlan plan;
  plan.threads = static_cast<unsigned>(
      std::clamp<u64>(room / (per_thread + per_lane), 1, std::min<u64>(runs, resources.threads())));
  const u64 most = std::clamp<u64>(
      saturating_sub(room / plan.threads, per_thread) / per_lane, 1,
      fits ? std::clamp<u64>(kStampBytesInMemory / per_lane, 2, kLanesInMemory) : kLanesOnDisk);
  const u64 share = ceil_div(runs, plan.threads);
  plan.lanes = ceil_div(share, ceil_div(share, most));
  plan.store_bytes = saturating_sub(available, plan.threads * (per_thread + plan.lanes * per_lane));
  return plan;
}

/// The lanes of one thread.
template <class Stamp>
class LaneGroup {
 public:
  LaneGroup(const ListStore& lists, const Bitmap& leaves, StackStore& stacks, u64 lanes)
      : lists_(lists), resources_(stacks.resources()), scratch_(lists.graph(), resources_) {
    slots_.reserve(lanes);
    for (u64 i = 0; i < lanes; ++i) {
      Slot& slot = slots_.emplace_back(Lane<Stamp>(lists.graph(), leaves, stacks, scratch_));
      if (!lists.is_whole()) slot.cache.emplace(lists, resources_.budget);
    }
    if (!lists.is_whole()) {
      reads_ = ReadQueue::create(lists.direct_file(), static_cast<unsigned>(lanes),
                                 resources_.caps.io_uring);
    }
  }

  /// Takes one run for each lane, or fewer.
  void run(u64 seed, std::span<const u64> runs, RunStore& store) {
    const u64 count = runs.size();
    for (u64 i = 0; i < count; ++i) {
      slots_[i].lane.start(seed, runs[i]);
      slots_[i].stage = Stage::chosen;
    }
    u64 steps = count;
    const std::span<Slot> slots = std::span(slots_).first(count);

    for (u64 active = count; active > 0;) {
      for (Slot& slot : slots) lists_.prefetch_offset(slot.lane.current());
      for (u64 i = 0; i < count; ++i) {
        if (slots[i].stage == Stage::chosen) locate(i);
      }
      for (Slot& slot : slots) {
        slot.degree = 0;
        if (slot.stage == Stage::located) decode(slot);
      }

      for (Slot& slot : slots) slot.lane.prefetch_stamps(slot.degree);
      for (Slot& slot : slots) {
        if (slot.stage != Stage::decoded) continue;
        steps -= slot.lane.visited();
        slot.stage = slot.lane.advance(slot.degree) ? Stage::chosen : Stage::finished;
        active -= static_cast<u64>(slot.stage == Stage::finished);
        steps += slot.lane.visited();
        if (steps >= kStepsPerReport) resources_.monitor.advance(std::exchange(steps, 0));
      }
      while (waiting_ > 0) {
        const auto done = reads_->finished(waiting_ == active);
        if (!done) break;
        slots_[*done].stage = Stage::located;
        --waiting_;
      }
    }
    resources_.monitor.advance(steps);
    for (u64 i = 0; i < count; ++i)
      store.save(runs[i], slots_[i].lane.times(), slots_[i].lane.components());
  }

 private:
  static constexpr u64 kStepsPerReport = 1 << 16;

  enum class Stage { chosen, waiting, located, decoded, finished };

  struct Slot {
    explicit Slot(Lane<Stamp> its_lane) : lane(std::move(its_lane)) {}

    Lane<Stamp> lane;
    Stage stage = Stage::finished;
    const u8* code = nullptr;
    u64 degree = 0;
    std::optional<ListCache> cache;
  };

  void locate(u64 index) {
    Slot& slot = slots_[index];
    slot.stage = Stage::located;
    slot.code = lists_.resident(slot.lane.current());
    if (slot.code == nullptr) {
      std::optional<ReadRequest> missing;
      slot.code = slot.cache->find(slot.lane.current(), missing);
      if (missing) {
        reads_->submit(static_cast<unsigned>(index), *missing);
        slot.stage = Stage::waiting;
        ++waiting_;
        return;
      }
    }
    for (u64 line = 0; line < kLinesAhead; ++line) prefetch(slot.code + 64 * line);
  }

  void decode(Slot& slot) {
    slot.degree = read_degree(slot.code);
    decode_(slot.code, slot.degree, as_words(slot.lane.neighbours()));
    slot.stage = Stage::decoded;
  }

  const ListStore& lists_;
  Resources& resources_;
  decltype(Kernels::decode) decode_ = kernels().decode;
  LaneScratch<Stamp> scratch_;
  std::vector<Slot> slots_;
  std::unique_ptr<ReadQueue> reads_;  // After the slots: reads in flight land in their caches.
  u64 waiting_ = 0;
};

template <class Stamp>
void traverse_with(const GraphFile& graph, u64 seed, std::span<const u64> runs, RunStore& store,
                   Resources& resources) {
  Bitmap leaves(resources.budget, graph.vertices());
  const LanePlan plan = plan_lanes<Stamp>(graph, runs.size(), resources);
  const ListStore lists(graph, resources, plan.store_bytes);
  for (const StorageId v : id_range<StorageId>(graph.vertices())) {
    const u8* code =
        lists.list_bytes(v) <= most_list_bytes(1, graph.weighted()) ? lists.resident(v) : nullptr;
    if (code != nullptr && read_degree(code) <= 1) leaves.set(v);
  }
  StackStore stacks(resources);
  std::vector<std::unique_ptr<LaneGroup<Stamp>>> lane_groups(plan.threads);
  const u64 groups =
      std::min<u64>(runs.size(), round_up(ceil_div(runs.size(), plan.lanes), plan.threads));
  parallel_for(plan.threads, groups, [&](u64 group, unsigned worker) {
    if (!lane_groups[worker])
      lane_groups[worker] = std::make_unique<LaneGroup<Stamp>>(lists, leaves, stacks, plan.lanes);
    const u64 first = runs.size() * group / groups;
    lane_groups[worker]->run(seed, runs.subspan(first, runs.size() * (group + 1) / groups - first),
                             store);
  });
}

}  // namespace

void traverse(const GraphFile& graph, u64 seed, u64 first, u64 end, RunStore& store,
              Resources& resources) {
  std::vector<u64> runs;
  for (u64 run = first; run < end; ++run) {
    if (!store.has(run)) runs.push_back(run);
  }
  if (runs.size() < end - first) {
    resources.monitor.notice(fmt::format("found {} of {} in the work folder",
                                         end - first - runs.size(), counted(end - first, "run")));
  }
  if (runs.empty()) return;
  resources.monitor.begin("traverse", runs.size() * graph.vertices(), "vertices");
  if (graph.vertices() == 0) {
    for (const u64 run : runs) store.save(run, {}, 0);
  } else if (stamp_limit(graph, resources.caps) < kNone) {
    traverse_with<u32>(graph, seed, runs, store, resources);
  } else {
    traverse_with<u64>(graph, seed, runs, store, resources);
  }
}

u64 traverse_in_rounds(const GraphFile& graph, const ClusterOptions& options, RunStore* kept,
                       Resources& resources, const std::function<void(RunStore&, u64, u64)>& use) {
  if (options.runs == 0) fail_usage("{} must be at least 1", option("runs"));
  std::optional<ScratchRuns> scratch;
  RunStore& store = kept != nullptr ? *kept : scratch.emplace(resources, graph.vertices());
  for (u64 first = 0; first < options.runs; first += resources.caps.runs_per_round) {
    const u64 end = std::min<u64>(options.runs, first + resources.caps.runs_per_round);
    traverse(graph, options.seed, first, end, store, resources);
    use(store, first, end);
  }
  return store.components();
}

}  // namespace lexcore
