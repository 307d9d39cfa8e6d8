#include "detect/objectives.hpp"

#include "leiden/components.hpp"
#include "leiden/leiden.hpp"

namespace lexcore {

PottsModel potts_model(DetectObjective objective, std::optional<double> resolution, u64 vertices,
                       u64 volume, const WeightScale& scale) {
  if (objective != DetectObjective::cpm)
    return PottsModel::of(Modularity(to_real(volume) / 2, resolution.value_or(1)));
  if (resolution) return {scale.scaled(*resolution)};
  return {to_real(volume) / std::max(1.0, to_real(vertices) * (to_real(vertices) - 1))};
}

template <class Objective>
PartitionOf<StorageId> optimise(const SearchGraph& graph, const Objective& objective,
                                const SearchSettings& settings, Resources& resources) {
  const SearchEffort effort = SearchEffort::for_objective(graph, settings.effort, resources.caps);
  resources.monitor.begin("optimise", effort.expected_arcs(graph), "arcs");
  resources.monitor.start_step(effort.expected_arcs(graph));
  PartitionOf<StorageId> found = leiden(graph, objective, effort, settings.seed, resources);

  // No series of moves may lead to whole components, though they are the best there is.
  PartitionOf<StorageId> whole = connected_parts(graph, {}, resources);
  const auto cost = [&](const PartitionOf<StorageId>& partition) {
    return cost_of(totals_of(graph, partition.labels, partition.clusters, resources), objective);
  };
  return std::move(cost(whole) < cost(found) ? whole : found);
}

template PartitionOf<StorageId> optimise(const SearchGraph&, const PottsModel&,
                                         const SearchSettings&, Resources&);
template PartitionOf<StorageId> optimise(const SearchGraph&, const MapEquation&,
                                         const SearchSettings&, Resources&);

PottsProblem::PottsProblem(const VertexGraph& vertices, DetectObjective objective,
                           std::optional<double> resolution)
    : graph(vertices.file(), vertices.scale(),
            objective == DetectObjective::cpm ? Mass::vertices : Mass::volume),
      model(potts_model(objective, resolution, vertices.nodes(), vertices.scale().volume,
                        vertices.scale())) {}

PartitionOf<StorageId> find_optimum(const VertexGraph& graph, DetectObjective objective,
                                    std::optional<double> resolution,
                                    const SearchSettings& settings, StoredSearches& stored,
                                    Resources& resources) {
  if (objective == DetectObjective::map) {
    return stored.partition("map",
                            [&] { return optimise(graph, MapEquation(), settings, resources); });
  }
  const PottsProblem problem(graph, objective, resolution);
  const std::string name =
      fmt::format("{}-{:016x}", objective == DetectObjective::cpm ? "cpm" : "modularity",
                  std::bit_cast<u64>(problem.model.chance));
  return stored.partition(
      name, [&] { return optimise(problem.graph, problem.model, settings, resources); });
}

double modularity_of(const Array<Totals, ClusterId>& totals, u64 volume) {
  const Modularity objective(to_real(volume) / 2);
  double sum = 0;
  for (const auto& [mass, exit] : totals)
    sum += objective.value({.inside = to_real(mass - exit) / 2, .volume = to_real(mass)});
  return sum;
}

}  // namespace lexcore
