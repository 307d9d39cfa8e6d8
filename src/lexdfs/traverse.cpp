#include "lexdfs/traverse.hpp"

#include <deque>
#include <mutex>

#include "base/error.hpp"
#include "base/text.hpp"
#include "lexdfs/lane_group.hpp"
#include "lexdfs/lane_plan.hpp"

namespace lexcore {
namespace {

/// The runs in even groups, each for the lanes of one thread.
class RunGroups {
 public:
  RunGroups(std::span<const u64> runs, const LanePlan& plan)
      : runs_(runs),
        count_(std::min<u64>(runs.size(),
                             round_up(ceil_div(runs.size(), plan.lanes), plan.threads))) {}

  [[nodiscard]] u64 size() const { return count_; }
  std::span<const u64> operator[](u64 group) const {
    const u64 first = runs_.size() * group / count_;
    return runs_.subspan(first, runs_.size() * (group + 1) / count_ - first);
  }

 private:
  std::span<const u64> runs_;
  u64 count_;
};

struct Traversals {
  const GraphFile& graph;
  u64 seed;
  std::span<const u64> runs;
  LanePlan plan;
  RunGroups groups;
  Bitmap& leaves;
  StackStore& stacks;
  RunStore& store;
};

constexpr u64 kSlices = 32;

/// A run that any thread may advance by a slice.
template <class Stamp>
struct SlicedRun {
  std::mutex mutex;
  std::optional<LaneGroup<Stamp, ListStore>> lane;
  u64 slices_left = kSlices;
};

template <class Stamp>
void traverse_in_turns(const Traversals& job, const ListStore& lists) {
  std::vector<PerWorker<SlicedRun<Stamp>>> runs(job.runs.size());
  ReadQuota no_reads = 0;
  parallel_for(job.plan.threads, kSlices * runs.size(), [&](u64 task, unsigned) {
    const u64 place = task % runs.size();
    SlicedRun<Stamp>& run = runs[place];
    const std::lock_guard lock(run.mutex);
    if (!run.lane) {
      run.lane.emplace(lists, job.leaves, job.stacks, 1);
      run.lane->start(job.seed, job.runs.subspan(place, 1));
    }
    --run.slices_left;
    if (run.slices_left > 0) {
      run.lane->proceed(no_reads, job.graph.vertices() / kSlices);
      return;
    }
    run.lane->proceed(no_reads);
    run.lane->save(job.store);
    run.lane.reset();
  });
}

template <class Stamp>
void traverse_in_memory(const Traversals& job, Resources& resources) {
  const ListStore lists(job.graph, resources, job.plan.list_bytes);
  parallel_ranges(resources.threads(), job.graph.vertices(), [&](u64 begin, u64 end) {
    for (const StorageId v : id_range<StorageId>(begin, end)) {
      if (lists.list_bytes(v) > most_list_bytes(1, job.graph.coding())) continue;
      const u8* code = lists.resident(v);
      if (read_degree(code) <= 1) job.leaves.set_shared(v);
    }
  });
  if (job.plan.takes_turns) {
    traverse_in_turns<Stamp>(job, lists);
    return;
  }
  std::vector<PerWorker<std::optional<LaneGroup<Stamp, ListStore>>>> lanes(job.plan.threads);
  ReadQuota no_reads = 0;
  parallel_for(job.plan.threads, job.groups.size(), [&](u64 group, unsigned worker) {
    auto& own = lanes[worker];
    if (!own) own.emplace(lists, job.leaves, job.stacks, job.plan.lanes);
    own->start(job.seed, job.groups[group]);
    own->proceed(no_reads);
    own->save(job.store);
  });
}

/// The threads share what is held, so they start their groups of runs together.
template <class Stamp>
void traverse_from_disk(const Traversals& job, Resources& resources) {
  const unsigned threads = job.plan.threads;
  ResidualLists lists(job.graph, resources, job.plan.list_bytes, threads);
  std::deque<PerWorker<LaneGroup<Stamp, ResidualLists>>> lanes;
  for (unsigned i = 0; i < threads; ++i)
    lanes.emplace_back(lists, job.leaves, job.stacks, job.plan.lanes);
  for (u64 first = 0; first < job.groups.size(); first += threads) {
    while (first + lanes.size() > job.groups.size()) lanes.pop_back();
    const auto each_group = [&](const std::function<void(u64)>& work) {
      parallel_for(threads, lanes.size(), [&](u64 i, unsigned) { work(i); });
    };
    lists.restart(job.leaves);
    each_group([&](u64 i) { lanes[i].start(job.seed, job.groups[first + i]); });
    while (true) {
      ReadQuota quota = static_cast<int64_t>(lists.reads_per_review());
      each_group([&](u64 i) { lanes[i].proceed(quota); });
      if (std::ranges::all_of(lanes, [](const auto& group) { return group.is_finished(); })) break;
      std::vector<RunProgress> progress;
      for (const auto& group : lanes) group.add_progress(progress);
      lists.review(progress);
    }
    each_group([&](u64 i) { lanes[i].save(job.store); });
  }
}

void notice_slow_budget(const LanePlan& plan, Resources& resources) {
  const Budget& budget = resources.budget;
  if (plan.whole_bytes <= budget.available()) return;
  resources.monitor.doubt(
      NoticeKind::machine,
      "the graph does not fit in the memory budget, so traversals will read from disk and may take "
      "several times as long; with {} they would not",
      option("memory", size_argument(budget.limit_for(budget.used() + plan.whole_bytes))));
}

template <class Stamp>
void traverse_with(const GraphFile& graph, u64 seed, std::span<const u64> runs, RunStore& store,
                   Resources& resources) {
  Bitmap leaves(resources.budget, graph.vertices());
  StackStore stacks(resources);
  const LanePlan plan = plan_lanes<Stamp>(graph, runs.size(), resources);
  const Traversals job{graph, seed, runs, plan, {runs, plan}, leaves, stacks, store};
  if (plan.is_whole) {
    traverse_in_memory<Stamp>(job, resources);
  } else {
    if (runs.front() < resources.caps.runs_per_round) notice_slow_budget(plan, resources);
    traverse_from_disk<Stamp>(job, resources);
  }
}

}  // namespace

void traverse(const GraphFile& graph, u64 seed, u64 first, u64 end, RunStore& store,
              Resources& resources) {
  std::vector<u64> runs;
  for (u64 run = first; run < end; ++run) {
    if (!store.has(run)) runs.push_back(run);
  }
  if (runs.size() < end - first) {
    resources.monitor.inform(NoticeKind::work_folder, "found {} of {} in the work folder",
                             end - first - runs.size(), counted(end - first, "run"));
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
  RunStore& store =
      kept != nullptr ? *kept : scratch.emplace(resources, graph.vertices(), options.runs);
  for (u64 first = 0; first < options.runs; first += resources.caps.runs_per_round) {
    const u64 end = std::min<u64>(options.runs, first + resources.caps.runs_per_round);
    traverse(graph, options.seed, first, end, store, resources);
    use(store, first, end);
  }
  return store.components();
}

}  // namespace lexcore
