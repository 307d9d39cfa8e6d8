#include "lexcore/detect.hpp"

#include "api/jobs.hpp"
#include "api/state.hpp"
#include "base/text.hpp"
#include "lexcore/catalogue.hpp"

namespace lexcore {
namespace {

/// Appends the groups inside the communities, and the compact cores inside those.
void add_finer_levels(const Graph& graph, Detector& detector, PartitionOf<StorageId> communities,
                      u64 seed, std::vector<Partition>& levels, Resources& resources) {
  const GraphFile& file = file_of(graph);
  PartitionOf<StorageId> groups = detector.groups_within(communities);
  communities = {};
  levels.push_back(publish(graph, groups, resources.budget));
  ClusterTree tree(file, detector.merges_within(groups), resources);
  const ListStore lists = open_lists(file, kRefineJob, resources, kClusterTreeNeed);
  PartitionOf<StorageId> cores = best_tree_cut(lists, ClusterTree(std::move(tree)), {}, resources);
  if (refines_thoroughly(file, resources.caps)) {
    const auto compactness = [&](const PartitionOf<StorageId>& partition) {
      return Measurements(lists, partition, {}, resources).quality.compactness;
    };
    // Refined cores may cross the groups, and lose more by being cut than they gained.
    PartitionOf<StorageId> refined = detector.common_parts(
        refine_partition(lists, cores.copy(resources.budget), {}, seed, resources), groups);
    if (compactness(refined) > compactness(cores)) cores = std::move(refined);
  }
  levels.push_back(publish(graph, cores, resources.budget));
}

}  // namespace

void check_options(const DetectOptions& options) {
  catalogue::check_bounds(catalogue::settings_of(options), "detect");
  const bool has_resolution =
      options.objective == DetectObjective::modularity || options.objective == DetectObjective::cpm;
  if (options.resolution && !has_resolution) {
    fail_usage("{} needs {} or {}", option("resolution"), option("objective", "modularity"),
               option("objective", "cpm"));
  }
  if (options.clusters && options.objective != DetectObjective::automatic) {
    fail_usage(
        "a named objective decides how many communities there are; give only one of {} and {}",
        option("clusters"), option("objective"));
  }
}

Detection detect(const Graph& graph, const DetectOptions& options) {
  check_options(options);
  const JobScope job(graph.context());
  require_memory(job.budget, options.levels ? kLevelsJob : kDetectJob, file_of(graph).shape());
  const std::shared_ptr<WorkFolder> folder = work_folder_for(graph, options.method);
  Detector detector(file_of(graph), graph.uses_weights(), options.method, folder.get(),
                    job.resources);
  if (options.levels) detector.keep_groups();
  notice_unused_weights(graph, job.resources.monitor);

  PartitionOf<StorageId> found = options.clusters
                                     ? detector.communities(*options.clusters)
                                     : detector.optimum(options.objective, options.resolution);
  Detection detection{{publish(graph, found, job.budget)}, detector.modularity(found)};
  detection.alone = std::ranges::count(found.sizes(job.budget), 1);
  if (options.levels)
    add_finer_levels(graph, detector, std::move(found), options.method.seed, detection.levels,
                     job.resources);
  return detection;
}

std::vector<Partition> levels_within(const Graph& graph, const Partition& partition,
                                     const ClusterOptions& method) {
  const JobScope job(graph.context());
  require_memory(job.budget, kLevelsJob, file_of(graph).shape());
  const std::shared_ptr<WorkFolder> folder = work_folder_for(graph, method);
  Detector detector(file_of(graph), graph.uses_weights(), method, folder.get(), job.resources);
  std::vector<Partition> levels{partition};
  add_finer_levels(graph, detector, by_storage_id(graph, partition, job.budget), method.seed,
                   levels, job.resources);
  return levels;
}

void write_levels(const std::vector<Partition>& levels, OutputFile& out, u64 min_size) {
  if (levels.size() != 3)
    fail_usage("a table needs the three levels that {} gives", option("levels"));
  const JobScope job(levels[0].state()->vertices.context());
  job.resources.monitor.begin("write", 0, "rows");
  const VertexNames names = levels[0].names();
  std::vector<std::pair<SharedSpan<u32>, SharedSpan<u32>>> columns;
  for (const Partition& level : levels) {
    level.state()->vertices.require_same(levels[0].state()->vertices, "level");
    columns.emplace_back(level.labels(), level.sizes());
  }
  Output& table = output_of(out);
  table.write("vertex\tcommunity\tgroup\tcore\n");
  table.write_rows(names.size(), [&](u64 v, std::string& row) {
    names.state()->names.append_field(row, static_cast<CanonicalId>(v));
    for (const auto& [labels, sizes] : columns) {
      if (sizes[labels[v]] >= min_size) {
        append_cells(row, labels[v]);
      } else {
        row += "\t-1";
      }
    }
  });
}

}  // namespace lexcore
