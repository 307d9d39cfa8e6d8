#include "lexcore/plan.hpp"

#include "api/jobs.hpp"
#include "api/state.hpp"
#include "graph/grouping.hpp"

namespace lexcore {
namespace {

static_assert(kMostVertices == kMaxVertices && kLongestName == kMaxNameBytes);

Shape shape_of(const GraphSize& size) {
  const u64 n = size.vertices;
  const bool has_text = size.name_length > 0;
  return {.vertices = n,
          .edges = size.edges,
          .max_degree = size.max_degree.value_or(usual_max_degree(n, size.edges)),
          .name_bytes = n * (has_text ? size.name_length : sizeof(u32)),
          .hashed_names = has_text ? n : 0,
          .hashed_name_bytes = n * size.name_length,
          .weighted = size.weighted};
}

const Budget& budget_of(const Context& context) { return context.state()->resources.budget; }

}  // namespace

const Job& job_for(Purpose purpose) {
  switch (purpose) {
    case Purpose::convert:
      return kConvertJob;
    case Purpose::cluster:
      return kClusterJob;
    case Purpose::eval:
      return kEvalJob;
    case Purpose::describe:
      return kDescribeJob;
    case Purpose::profile:
      return kProfileJob;
    case Purpose::communities:
      return kCommunitiesJob;
    case Purpose::refine:
      return kRefineJob;
    case Purpose::detect:
      return kDetectJob;
    case Purpose::average_linkage:
      return kAverageLinkageJob;
    case Purpose::levels:
      return kLevelsJob;
    case Purpose::report:
      return kReportJob;
  }
  fail_usage("the purpose is unknown");
}

u64 least_budget(const GraphSize& size, Purpose purpose, const Context& context) {
  return budget_of(context).limit_for(least_memory(job_for(purpose), shape_of(size)));
}

bool fits(const GraphSize& size, Purpose purpose, const Context& context) {
  return least_memory(job_for(purpose), shape_of(size)) <= budget_of(context).capacity();
}

u64 in_memory_budget(const GraphSize& size, const Context& context) {
  const Shape shape = shape_of(size);
  return budget_of(context).limit_for(
      std::max(least_memory(kClusterJob, shape),
               traversal_whole_bytes(shape, budget_of(context).wanted_threads())));
}

u64 full_speed_budget(const GraphSize& size, const Context& context) {
  const Shape shape = shape_of(size);
  const u64 peak =
      std::max({grouping_full_bytes(shape), traversal_full_bytes(shape, context.threads()),
                scoring_full_bytes(shape)});
  return budget_of(context).limit_for(least_memory(kClusterJob, shape) + peak);
}

DiskPlan plan_disk(const GraphSize& size, u64 runs, const Context& context) {
  const Shape shape = shape_of(size);
  const u64 graph = most_graph_file_bytes(shape);
  const u64 packing = graph + most_list_file_bytes(shape);
  return {graph, std::max(grouping_disk_bytes(shape, budget_of(context).capacity()), packing),
          graph + traversal_disk_bytes(shape, runs) + scoring_disk_bytes(shape, runs) +
              merging_disk_bytes(shape)};
}

}  // namespace lexcore
