// Adding up the nodes of each cluster.
//
// Cost: one scan, on all threads.
#pragma once

#include "leiden/search_graph.hpp"
#include "partition/partition.hpp"

namespace lexcore {

inline void add_atomically(Totals& sums, const Totals& more) {
  add_atomically(sums.mass, more.mass);
  add_atomically(sums.exit, more.exit);
  if (more.counter_mass != 0) add_atomically(sums.counter_mass, more.counter_mass);
}
inline void add_atomically(Masses& sums, const Totals& more) {
  add_atomically(sums, more.masses());
}

/// Calls `add(run, arcs)` for each node, and `commit(cluster, run)` for each run of consecutive
/// nodes in one cluster. Runs are mostly long, so a commit may use atomic operations.
/// `kLooksUp` tells whether `add` looks up the labels of the neighbours.
/// The nodes of the cluster `skipped`, if one is given, are left out.
template <class Run, bool kLooksUp, class Add, class Commit>
void for_each_run(const SearchGraph& graph, const Array<ClusterId, StorageId>& labels,
                  const Add& add, const Commit& commit, Resources& resources,
                  std::optional<ClusterId> skipped = {}) {
  const auto label_of = labels.view();
  const auto is_wanted = [&](StorageId node) { return label_of[node] != skipped; };
  const auto visit_slab = [&](ListCursor& cursor, u64 slab) {
    ClusterId current = label_of[static_cast<StorageId>(graph.starts()[slab].vertex)];
    Run run{};
    cursor.for_each(slab, is_wanted, [&](const NodeArcs& arcs) {
      if (label_of[arcs.node] != current) {
        commit(current, run);
        current = label_of[arcs.node];
        run = {};
      }
      add(run, arcs);
    });
    commit(current, run);
  };
  for_each_slab(graph, resources, visit_slab, kLooksUp ? as_words(labels.data()) : nullptr);
}

/// The weight of the node's arcs to other clusters.
inline u64 exit_from_cluster(const NodeArcs& arcs, const Array<ClusterId, StorageId>& labels) {
  const auto label_of = labels.view();
  const ClusterId own = label_of[arcs.node];
  u64 exit = 0;
  for (u64 k = 0; k < arcs.targets.size(); ++k)
    exit += arcs.weights[k] & -static_cast<u64>(label_of[arcs.targets[k]] != own);
  return exit;
}

/// `clusters` bounds the labels. Without exits, no neighbour's label needs to be looked up.
template <class Sums, bool kCountsExits>
Array<Sums, ClusterId> add_up_clusters(const SearchGraph& graph,
                                       const Array<ClusterId, StorageId>& labels, u64 clusters,
                                       Resources& resources) {
  Array<Sums, ClusterId> sums(resources.budget, clusters);
  const auto add = [&](Totals& run, const NodeArcs& arcs) {
    run.mass += arcs.totals.mass;
    run.counter_mass += arcs.totals.counter_mass;
    if (kCountsExits) run.exit += exit_from_cluster(arcs, labels);
  };
  const auto commit = [&](ClusterId cluster, const Totals& run) {
    add_atomically(sums[cluster], run);
  };
  for_each_run<Totals, kCountsExits>(graph, labels, add, commit, resources);
  return sums;
}

Array<Totals, ClusterId> totals_of(const SearchGraph& graph,
                                   const Array<ClusterId, StorageId>& labels, u64 clusters,
                                   Resources& resources);
/// The same from the masses of the whole graph. The largest cluster has what the others leave, so
/// its lists are not read.
Array<Totals, ClusterId> totals_of(const SearchGraph& graph, const Masses& whole,
                                   const PartitionOf<StorageId>& partition, Resources& resources);
Array<Masses, ClusterId> masses_of(const SearchGraph& graph,
                                   const Array<ClusterId, StorageId>& labels, u64 clusters,
                                   Resources& resources);

}  // namespace lexcore
