#include "lexdfs/lane_plan.hpp"

#include "graph/list_store.hpp"
#include "lexdfs/lane.hpp"
#include "lexdfs/residual_lists.hpp"

namespace lexcore {
namespace {

constexpr u64 kLanesInMemory = 5;
/// Past this many bytes of stamps a thread, misses in the page tables cost more than lanes gain.
constexpr u64 kStampBytesInMemory = 256 * kMiB;

constexpr u64 kLanesOnDisk = 10;
/// Lanes keep the disk busy, and the rest of the memory spares it reads.
constexpr u64 kPercentForLanes = 55;

struct LaneCosts {
  u64 per_thread;
  u64 per_lane;

  [[nodiscard]] u64 of(u64 threads, u64 lanes) const {
    return threads * (per_thread + lanes * per_lane);
  }
};

/// As many threads as fit, and then as many lanes, but no more than make the same number of passes.
LanePlan fill(u64 room, const LaneCosts& costs, u64 threads, u64 most_lanes, u64 runs) {
  LanePlan plan;
  plan.threads = static_cast<unsigned>(std::clamp<u64>(room / costs.of(1, 1), 1, threads));
  const u64 fitting = saturating_sub(room / plan.threads, costs.per_thread) / costs.per_lane;
  const u64 share = ceil_div(runs, plan.threads);
  plan.lanes = ceil_div(share, ceil_div(share, std::clamp<u64>(fitting, 1, most_lanes)));
  return plan;
}

}  // namespace

template <class Stamp>
LanePlan plan_lanes(const GraphFile& graph, u64 runs, const Resources& resources) {
  const u64 available = resources.budget.available();
  const u64 threads = std::min<u64>(runs, resources.threads());
  const LaneCosts costs{LaneScratch<Stamp>::bytes(graph),
                        Lane<Stamp>::bytes(graph, resources.caps)};
  const u64 full = ListStore::full_bytes(graph);
  if (full + costs.of(std::min(threads, kLeastThreadsInMemory), 1) <= available &&
      graph.header().lists.bytes <= resources.caps.resident_bytes) {
    const u64 most_lanes = std::clamp<u64>(kStampBytesInMemory / costs.per_lane, 2, kLanesInMemory);
    LanePlan plan = fill(available - full, costs, threads, most_lanes, runs);
    plan.list_bytes = full;
    // Two lanes take one and a half times as long as one, and the other threads would wait for
    // that.
    plan.takes_turns =
        runs > threads && 2 * runs <= 3 * threads && full + costs.of(runs, 1) <= available;
    return plan;
  }

  const u64 shared = ResidualLists::least_bytes(graph, 0);
  const u64 scan = ResidualLists::least_bytes(graph, 1) - shared;
  const LaneCosts on_disk{costs.per_thread + scan, costs.per_lane + ListCache::bytes(graph)};
  const u64 room = saturating_sub(available, shared) * kPercentForLanes / 100;
  LanePlan plan = fill(room, on_disk, threads, kLanesOnDisk, runs);
  plan.list_bytes =
      saturating_sub(available + plan.threads * scan, on_disk.of(plan.threads, plan.lanes));
  plan.is_whole = false;
  const u64 wanted = std::min<u64>(runs, resources.budget.wanted_threads());
  plan.whole_bytes = full + costs.of(std::max(threads, std::min(wanted, kLeastThreadsInMemory)), 2);
  return plan;
}

template LanePlan plan_lanes<u32>(const GraphFile&, u64, const Resources&);
template LanePlan plan_lanes<u64>(const GraphFile&, u64, const Resources&);

}  // namespace lexcore
