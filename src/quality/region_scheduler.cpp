#include "quality/region_scheduler.hpp"

#include <array>

#include "base/parallel.hpp"

namespace lexcore {
namespace {

constexpr u64 kVerticesPerTask = 4096;
constexpr u64 kMostCacheBytes = 256 * kMiB;

struct RegionWorker {
  std::optional<Region> region;
  RegionScheduler::Visit visit;
};

}  // namespace

ListStore open_lists(const GraphFile& graph, const Job& job, Resources& resources,
                     const MemoryNeed& held) {
  const u64 to_come = least_memory(job, graph.shape()) - held.for_vertices(graph.vertices());
  const u64 spare = saturating_sub(resources.budget.available(), to_come);
  return {graph, resources, ListStore::least_bytes(graph) + spare};
}

void RegionScheduler::run(u64 items, const std::function<Span(u32)>& span_of,
                          const std::function<u64(u64)>& bytes,
                          const std::function<Visit(Region&, u64)>& make) {
  Budget& budget = resources_.budget;
  const auto class_of = [doublings = is_ordered_ ? 1U : 4U](u32 size) {
    return ceil_div(std::bit_width(size), doublings);
  };
  std::array<u64, 35> starts{};
  std::array<u64, 33> largest{};
  for (u32 item = 0; item < items; ++item) {
    const u32 size = span_of(item).size;
    const u64 size_class = class_of(size);
    starts[size_class + 1] += size > 0 ? 1 : 0;
    largest[size_class] = std::max<u64>(largest[size_class], size);
  }
  Array<u32> sorted(budget, exclusive_sums<u64>(starts));
  for (u32 item = 0; item < items; ++item) {
    if (const u32 size = span_of(item).size) sorted[starts[class_of(size) + 1]++] = item;
  }
  for (size_t size_class = 1; size_class < largest.size(); ++size_class) {
    const u64 count = starts[size_class + 1] - starts[size_class];
    if (count == 0) continue;
    const u64 size = largest[size_class];
    const u64 per_task = ceil_div(kVerticesPerTask, size);
    const u64 tasks = ceil_div(count, per_task);
    const u64 each = Region::bytes(lists_, size, weighted_) + bytes(size) + 16 * kPage;
    const auto threads = static_cast<unsigned>(std::min<u64>(tasks, threads_with(budget, each)));
    const u64 cache = std::min({saturating_sub(budget.available() / threads, each), kMostCacheBytes,
                                resources_.caps.resident_bytes}) /
                      sizeof(u32);
    const u64 max_degree = lists_.graph().header().max_degree;
    const u64 useful =
        std::min(size * std::min(size, max_degree), lists_.graph().arcs()) + size + max_degree;
    const u64 cache_entries = std::min(cache, useful);
    const Region::Spare spare{
        budget.threads() / threads - 1,
        saturating_sub(budget.available() / threads, each + cache_entries * sizeof(u32))};
    std::vector<PerWorker<RegionWorker>> workers(threads);
    parallel_for(threads, tasks, [&](u64 task, unsigned worker) {
      auto& [region, visit] = static_cast<RegionWorker&>(workers[worker]);
      if (!region) {
        region.emplace(lists_, layout_, resources_, size, cache_entries, weighted_);
        region->set_spare(spare);
        visit = make(*region, size);
      }
      u64 done = 0;
      for (u64 i = task * per_task; i < std::min(count, (task + 1) * per_task); ++i) {
        const u32 item = sorted[starts[size_class] + (is_ordered_ ? i : count - 1 - i)];
        const Span span = span_of(item);
        region->open(span.begin, span.size);
        visit(item);
        done += span.size;
      }
      resources_.monitor.advance(done);
    });
  }
}

}  // namespace lexcore
