#include "graph/plan.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"

namespace lexcore {
namespace {

struct JobCost {
  std::string_view name;
  u64 per_vertex;  ///< Bytes, names apart.
  u64 fixed;
  bool measures_paths = false;
};

constexpr std::array<JobCost, 8> kCosts{{
    {"convert", 24, 6 * kMiB},
    {"cluster", 24, 7 * kMiB},
    {"cut and export", 56, 6 * kMiB},
    {"eval", 112, 9 * kMiB, true},
    {"communities", 128, 9 * kMiB, true},
    {"communities --refine", 144, 9 * kMiB, true},
    {"profile", 112, 9 * kMiB, true},
    {"report", 144, 10 * kMiB, true},
}};

/// A table's slots while it doubles, or the sort keys that replace them; and a record's header.
constexpr u64 kPerHashedName = 44;

}  // namespace

std::string_view job_name(Job job) { return kCosts.at(static_cast<size_t>(job)).name; }

u64 slab_work_bytes(const Shape& shape) {
  return (shape.weighted ? 80 : 36) * (kSlabItems + shape.max_degree);
}

u64 least_memory(Job job, const Shape& shape) {
  const JobCost& cost = kCosts.at(static_cast<size_t>(job));
  const u64 slab_tables = (shape.vertices + 2 * shape.edges) / kSlabItems * 200;
  const u64 searches =
      cost.measures_paths ? kMultiSourceBytes * std::min(shape.vertices, kMultiSourceVertices) : 0;
  const u64 working = cost.per_vertex * shape.vertices + searches + slab_work_bytes(shape) +
                      slab_tables + (job == Job::convert ? 0 : shape.name_bytes);
  // The bitmap of small integers and the table's spare room grow with the budget.
  const u64 naming =
      (kPerHashedName * shape.hashed_names + shape.hashed_name_bytes + 4 * shape.vertices) / 7 * 8;
  return cost.fixed + std::max(working, naming);
}

u64 full_speed_memory(const Shape& shape, unsigned threads) {
  const u64 grouping = (shape.weighted ? 32 : 8) * shape.edges;
  const u64 lanes = plan_disk(shape, 1, 0).graph + u64{threads} * 24 * shape.vertices;
  const u64 scoring = 8 * shape.edges + 80 * shape.vertices;
  return least_memory(Job::cluster, shape) + std::max({grouping, lanes, scoring});
}

void require_memory(const Budget& budget, Job job, const Shape& shape) {
  budget.require(least_memory(job, shape),
                 fmt::format("{} on {} vertices", job_name(job), shape.vertices));
}

DiskPlan plan_disk(const Shape& shape, u64 runs, u64 memory) {
  const u64 n = shape.vertices;
  const u64 m = shape.edges;
  const u64 mean_step = n / std::max<u64>(1, 2 * m / std::max<u64>(1, n));
  const u64 step_bytes = std::min<u64>(4, ceil_div(std::bit_width(4 * mean_step + 1), 8));
  const u64 lists = 2 * m * (step_bytes + (shape.weighted ? 8 : 0)) + m / 2 + 3 * n;
  const u64 graph = lists + 10 * n + shape.name_bytes + kKiB;
  const u64 spool = m * (shape.weighted ? 16 : 8);
  const bool sorts = shape.weighted || spool + 16 * n > memory;
  const u64 gaps = m * (runs * n >> 32 == 0 ? 4 : 8);
  return {graph, std::max(sorts ? 3 * spool : spool, graph + lists),
          graph + 4 * n * std::min<u64>(runs, 64) + gaps + 32 * n};
}

}  // namespace lexcore
