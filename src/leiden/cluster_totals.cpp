#include "leiden/cluster_totals.hpp"

namespace lexcore {
namespace {

ClusterId largest_cluster(const PartitionOf<StorageId>& partition, Budget& budget) {
  const Array<u32, ClusterId> sizes = partition.sizes(budget);
  return static_cast<ClusterId>(std::ranges::max_element(sizes) - sizes.begin());
}

}  // namespace

Array<Totals, ClusterId> totals_of(const SearchGraph& graph,
                                   const Array<ClusterId, StorageId>& labels, u64 clusters,
                                   Resources& resources) {
  return add_up_clusters<Totals, true>(graph, labels, clusters, resources);
}

Array<Totals, ClusterId> totals_of(const SearchGraph& graph, const Masses& whole,
                                   const PartitionOf<StorageId>& partition, Resources& resources) {
  if (partition.clusters == 0) return {};
  const ClusterId largest = largest_cluster(partition, resources.budget);
  const auto labels = partition.labels.view();
  struct Run {
    Totals own;
    u64 to_largest = 0;
  };
  const auto add = [&](Run& run, const NodeArcs& arcs) {
    const ClusterId own = labels[arcs.node];
    u64 exit = 0;
    u64 to_largest = 0;
    for (u64 k = 0; k < arcs.targets.size(); ++k) {
      const ClusterId other = labels[arcs.targets[k]];
      exit += arcs.weights[k] & -static_cast<u64>(other != own);
      to_largest += arcs.weights[k] & -static_cast<u64>(other == largest);
    }
    run.own = joined(run.own, {arcs.totals.mass, exit, arcs.totals.counter_mass}, 0);
    run.to_largest += to_largest;
  };
  Array<Totals, ClusterId> totals(resources.budget, partition.clusters);
  const auto commit = [&](ClusterId cluster, const Run& run) {
    add_atomically(totals[cluster], run.own);
    if (run.to_largest != 0) add_atomically(totals[largest].exit, run.to_largest);
  };
  for_each_run<Run, true>(graph, partition.labels, add, commit, resources, largest);

  Masses rest = whole;
  for (const Totals& cluster : totals) rest = rest - cluster.masses();
  totals[largest].mass = rest.mass;
  totals[largest].counter_mass = rest.counter_mass;
  return totals;
}

Array<Masses, ClusterId> masses_of(const SearchGraph& graph,
                                   const Array<ClusterId, StorageId>& labels, u64 clusters,
                                   Resources& resources) {
  return add_up_clusters<Masses, false>(graph, labels, clusters, resources);
}

}  // namespace lexcore
