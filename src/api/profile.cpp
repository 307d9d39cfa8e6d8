#include "api/jobs.hpp"
#include "api/state.hpp"
#include "base/text.hpp"
#include "quality/sampled_diameters.hpp"
#include "quality/tables.hpp"

namespace lexcore {

struct ProfileState {
  [[nodiscard]] u64 rows() const {
    return points == 0 ? tree.merges().size() : std::min(points, tree.merges().size());
  }

  Context context;
  ClusterTree tree;
  Array<Bounds<u32>> diameters;
  u64 points;
};

Profile profile(const Graph& graph, Dendrogram dendrogram, const ProfileOptions& options) {
  const JobScope job(graph.context());
  const GraphFile& file = file_of(graph);
  require_memory(job.budget, kProfileJob, file.shape());

  ClusterTree tree(file, hierarchy_for(graph, dendrogram), job.resources);
  let_go(std::move(dendrogram));
  Array<Bounds<u32>> diameters =
      measure_samples(open_lists(file, kProfileJob, job.resources, kClusterTreeNeed), tree,
                      options.points, {file, options.exact, job.resources.caps}, job.resources);
  return Profile(std::make_shared<ProfileState>(
      ProfileState{graph.context(), std::move(tree), std::move(diameters), options.points}));
}

u64 Profile::bounded_clusters() const { return count_inexact(state()->diameters); }

SharedSpan<LevelQuality> Profile::levels() const {
  const ProfileState& own = *state();
  const JobScope job(own.context);
  Array<LevelQuality> rows(job.budget, own.rows());
  u64 count = 0;
  for_each_level(own.tree, own.diameters.span(), own.points, job.budget,
                 [&](const LevelQuality& row) { rows[count++] = row; });
  return give<LevelQuality>(own.context, std::move(rows));
}

SharedSpan<FormedCluster> Profile::clusters() const {
  const ProfileState& own = *state();
  const JobScope job(own.context);
  Array<FormedCluster> rows(job.budget, own.rows());
  u64 count = 0;
  for_each_formed_cluster(own.tree, own.diameters.span(), own.points,
                          [&](const FormedCluster& row) { rows[count++] = row; });
  return give<FormedCluster>(own.context, std::move(rows));
}

void Profile::write_levels(OutputFile& out) const {
  const ProfileState& own = *state();
  const JobScope job(own.context);
  job.resources.monitor.begin("write", 0, "rows");
  Output& table = output_of(out);
  table.write(
      "step\tclusters\tlargest\tcoverage\tmodularity\tcompactness\tcompactness_normalized\t"
      "compactness_upper\n");
  for_each_level(
      own.tree, own.diameters.span(), own.points, job.budget, [&](const LevelQuality& row) {
        append_number(table.text(), row.step);
        append_cells(table.text(), row.clusters, row.largest, row.coverage, row.modularity,
                     row.compactness, row.compactness_normalized, row.compactness_upper);
        table.end_row();
      });
}

void Profile::write_clusters(OutputFile& out) const {
  const ProfileState& own = *state();
  const JobScope job(own.context);
  job.resources.monitor.begin("write", 0, "rows");
  Output& table = output_of(out);
  table.write("step\tsize\tedges\tdiameter\tconductance\tcompactness\tcompactness_upper\n");
  for_each_formed_cluster(own.tree, own.diameters.span(), own.points,
                          [&](const FormedCluster& row) {
                            append_number(table.text(), row.step);
                            append_cells(table.text(), row.size, row.edges, row.diameter,
                                         row.conductance, row.compactness, row.compactness_upper);
                            table.end_row();
                          });
}

}  // namespace lexcore
