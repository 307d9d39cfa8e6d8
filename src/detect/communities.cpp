#include "detect/communities.hpp"

#include "leiden/components.hpp"

namespace lexcore {
namespace {

/// A search that leaves this share of the nodes in one community has found next to nothing.
constexpr double kNearlyAll = 0.9;

bool is_nearly_whole(const PartitionOf<StorageId>& partition, Budget& budget) {
  return std::ranges::max(partition.sizes(budget)) > kNearlyAll * to_real(partition.labels.size());
}

/// `tested` is what the test against chance found, if there was one.
PartitionOf<StorageId> search_modularity(const WeighedGraph& weighed, PartitionOf<StorageId> tested,
                                         const SearchSettings& settings, Resources& resources) {
  const SearchGraph& graph = weighed.graph;
  const SearchEffort effort = SearchEffort::for_communities(graph, settings.effort, resources.caps);
  effort.begin_phase("find communities", graph, resources.monitor);
  const bool has_start = !tested.labels.empty();

  // A large graph keeps the test's communities. Its vertices only look at their few other edges.
  if (has_start && effort.is_large)
    return settle_nodes(std::move(tested), graph, weighed.modularity(), settings.seed, resources);

  const auto search = [&](double resolution) {
    if (!has_start || effort.starts > 1)
      return leiden(graph, weighed.modularity(resolution), effort, settings.seed, resources);
    return leiden_from(tested.copy(resources.budget), graph, weighed.modularity(resolution),
                       effort.at_most(1, 1), settings.seed, resources);
  };
  PartitionOf<StorageId> found = search(settings.resolution);
  if (!has_start || !is_nearly_whole(found, resources.budget)) return found;
  // All its boundaries are faint, and yet the test has shown that they are real.
  found = {};
  return search(1);
}

/// Makes each component of noise one community, and every other community connected.
PartitionOf<StorageId> undo_noise(const SearchGraph& graph, PartitionOf<StorageId> partition,
                                  const ChanceOutcome& outcome, Resources& resources) {
  for (const StorageId node : partition.labels.indices()) {
    if (outcome.is_noise.test(node)) partition.labels[node] = kNoCluster;
  }
  return connected_parts(graph, {&partition}, resources, &outcome.is_largest_noise);
}

void divide_unless_noise(const SearchGraph& graph, PartitionOf<StorageId>& communities,
                         const Bitmap& is_noise, const SearchSettings& settings,
                         Resources& resources) {
  resources.monitor.begin("divide communities", 0, "arcs");
  Bitmap is_spared(resources.budget, communities.clusters);
  for (const StorageId node : communities.labels.indices()) {
    if (is_noise.test(node)) is_spared.set(communities.labels[node]);
  }
  divide_where_clear(graph, communities, is_spared, settings, resources);
}

}  // namespace

PartitionOf<StorageId> find_communities(const WeighedGraph& weighed, ChanceOutcome outcome,
                                        const SearchSettings& settings, Resources& resources) {
  const SearchGraph& graph = weighed.graph;
  if (weighed.volume() == 0) return all_alone<StorageId>(graph.nodes(), resources.budget);

  // 1. Search for modularity, unless the graph is mostly noise.
  PartitionOf<StorageId> communities = std::move(outcome.found);
  if (!outcome.test.is_chance)
    communities = search_modularity(weighed, std::move(communities), settings, resources);

  // 2. Leave whole each component whose communities are no better than chance.
  communities = undo_noise(graph, std::move(communities), outcome, resources);

  // 3. Divide the communities that clearly consist of several, and their parts in turn.
  divide_unless_noise(graph, communities, outcome.is_noise, settings, resources);
  return communities;
}

}  // namespace lexcore
