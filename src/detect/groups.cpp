#include "detect/groups.hpp"

namespace lexcore {
namespace {

Bitmap heavy_groups(const VertexGraph& graph, const PartitionOf<StorageId>& groups, double share,
                    Resources& resources) {
  const Array<Totals, ClusterId> totals =
      totals_of(graph, groups.labels, groups.clusters, resources);
  Bitmap is_heavy(resources.budget, groups.clusters);
  for (const ClusterId c : groups.cluster_ids()) {
    const u64 volume = totals[c].mass;
    if (volume > totals[c].exit && to_real(volume) > share * to_real(graph.scale().volume))
      is_heavy.set(c);
  }
  return is_heavy;
}

}  // namespace

Divider by_own_modularity(const SearchEffort& effort) {
  return [effort](const Subgraph& cluster, u64 seed, Resources& resources) {
    return leiden(cluster, cluster.modularity(), effort, seed, resources);
  };
}

PartitionOf<StorageId> find_groups(const VertexGraph& graph, const SearchSettings& settings,
                                   Resources& resources) {
  const SearchEffort effort = SearchEffort::for_groups(graph, settings.effort, resources.caps);
  effort.begin_phase("find groups", graph, resources.monitor);
  Random random(settings.seed);
  PartitionOf<StorageId> groups = leiden(graph, MapEquation(), effort, random.next(), resources);
  for (u64 round = 0; round < settings.groups.rounds; ++round) {
    const u64 count = groups.clusters;
    const Bitmap is_heavy = heavy_groups(graph, groups, settings.groups.heavy_share, resources);
    divide_clusters(graph, groups, is_heavy, by_own_modularity(effort), random.next(), resources);
    if (groups.clusters == count) break;
  }
  return compact(std::move(groups.labels), groups.clusters, resources.budget);
}

PartitionOf<StorageId> find_pieces(const VertexGraph& graph, const PartitionOf<StorageId>& groups,
                                   const SearchSettings& settings, Resources& resources) {
  resources.monitor.begin("divide groups", 0, "arcs");
  const SearchEffort effort = SearchEffort::for_groups(graph, settings.effort, resources.caps);
  PartitionOf<StorageId> pieces = groups.copy(resources.budget);
  divide_repeatedly(graph, pieces, settings.groups.largest_piece + 1, settings.groups.rounds,
                    by_own_modularity(effort), Random(settings.seed, 1).next(), resources);
  return pieces;
}

}  // namespace lexcore
