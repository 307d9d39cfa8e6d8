#include "detect/objectives.hpp"

#include "base/checksum.hpp"
#include "leiden/components.hpp"
#include "leiden/flow_graph.hpp"
#include "leiden/leiden.hpp"

namespace lexcore {

PottsModel potts_model(DetectObjective objective, std::optional<double> resolution,
                       const SearchGraph& graph, const Masses& total, const WeightScale& scale) {
  if (objective != DetectObjective::cpm)
    return PottsModel::modularity(graph.kind(), total, resolution.value_or(1));
  // Each pair of a directed graph has room for two arcs.
  const double arcs_per_pair = graph.kind() == GraphKind::directed ? 2 : 1;
  if (resolution) return {arcs_per_pair * scale.scaled(*resolution)};
  const u64 net_weight =
      graph.is_signed() ? saturating_sub(total.own_mass(), total.counter_mass) : total.mass;
  const double vertices = to_real(graph.nodes());
  return {to_real(net_weight) / std::max(1.0, vertices * (vertices - 1))};
}

template <class Objective>
PartitionOf<StorageId> optimise(const SearchGraph& graph, const Objective& objective,
                                const SearchSettings& settings, Resources& resources) {
  const SearchEffort effort = SearchEffort::for_objective(graph, settings.effort, resources.caps);
  effort.begin_phase("optimise", graph, resources.monitor);
  PartitionOf<StorageId> found = leiden(graph, objective, effort, settings.seed, resources);

  // In a Potts model, whole components gain no more than merging their parts in pairs would.
  if (std::is_same_v<Objective, PottsModel>) return found;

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
    : graph(
          vertices.with_masses(objective == DetectObjective::cpm ? Mass::vertices : Mass::volume)),
      model(potts_model(objective, resolution, vertices, vertices.scale().masses(),
                        vertices.scale())) {}

bool starts_from_the_test(const VertexGraph& graph, DetectObjective objective,
                          std::optional<double> resolution, const SearchSettings& settings,
                          const Caps& caps) {
  return objective == DetectObjective::modularity && resolution.value_or(1) == 1 &&
         SearchEffort::for_objective(graph, settings.effort, caps).is_large;
}

PartitionOf<StorageId> find_optimum(const VertexGraph& graph, DetectObjective objective,
                                    std::optional<double> resolution,
                                    const SearchSettings& settings, StoredSearches& stored,
                                    Resources& resources, const FirstPass& first_pass) {
  if (objective == DetectObjective::map) {
    return stored.partition("map", [&] {
      if (graph.kind() != GraphKind::directed)
        return optimise(graph, MapEquation(), settings, resources);
      const FlowGraph flow(graph, resources);
      return optimise(flow, flow.objective(), settings, resources);
    });
  }
  const PottsProblem problem(graph, objective, resolution);
  const std::string name =
      fmt::format("{}-{:016x}", objective == DetectObjective::cpm ? "cpm" : "modularity",
                  checksum(&problem.model, sizeof problem.model));
  return stored.partition(name, [&] {
    PartitionOf<StorageId> start = first_pass ? first_pass() : PartitionOf<StorageId>();
    if (start.labels.empty()) return optimise(problem.graph, problem.model, settings, resources);
    SearchEffort effort = SearchEffort::for_objective(graph, settings.effort, resources.caps);
    --effort.passes;
    effort.begin_phase("optimise", graph, resources.monitor);
    return leiden_from(std::move(start), graph, problem.model, effort, settings.seed, resources);
  });
}

double modularity_of(const Array<Totals, ClusterId>& totals, const WeighedGraph& weighed) {
  if (weighed.volume() == 0) return 0;
  const PottsModel model = weighed.modularity();
  double excess = 0;
  for (const Totals& cluster : totals)
    excess += model.excess_inside(cluster, weighed.graph.is_signed());
  return excess / to_real(weighed.volume());
}

}  // namespace lexcore
