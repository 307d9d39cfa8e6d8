#include "detect/groups.hpp"

#include <cmath>

namespace lexcore {
namespace {

/// The map equation keeps two parts together only if a good share of their edges, a sixth or more,
/// runs between them. That is fewer than chance predicts, and so can be a mistake, only in a module
/// with at least that share of the volume. This is its inverse, with a margin.
constexpr u64 kHeavyShare = 8;

/// A cluster of up to this many vertices is left to LexDFS, whose compact cores are that size.
constexpr u32 kLargestUndivided = 64;

/// Each division makes several parts, so two bring even a giant down to a small share.
constexpr u64 kDivisions = 2;

/// A cluster is divided by the modularity of its own subgraph, in which chance is 1 over its inner
/// volume. Dividing each mass by the root of that volume gives all clusters one chance, and so one
/// search. This factor keeps those masses integers.
constexpr double kMassScale = 1 << 24;

/// Returns false if no cluster is picked.
template <class Test>
bool divide(const VertexGraph& graph, PartitionOf<StorageId>& partition, const Test& is_picked,
            u64 seed, Resources& resources) {
  Budget& budget = resources.budget;
  std::unique_ptr<CoarseGraph> subgraphs;
  Bitmap is_divided(budget, partition.clusters);
  {
    const Array<Totals, ClusterId> totals =
        totals_of(graph, partition.labels, partition.clusters, resources);
    const Array<u32, ClusterId> sizes = partition.sizes(budget);
    u64 nodes = 0;
    for (const ClusterId c : partition.cluster_ids()) {
      if (sizes[c] == 1 || !is_picked(totals[c], sizes[c])) continue;
      is_divided.set(c);
      nodes += sizes[c];
    }
    if (nodes == 0) return false;

    PartitionOf<StorageId> node_of{{budget, graph.nodes(), kNoCluster}};
    Array<ClusterId, ClusterId> parents(budget, nodes);
    for (const StorageId v : node_of.labels.indices()) {
      if (!is_divided.test(partition.labels[v])) continue;
      node_of.labels[v] = static_cast<ClusterId>(node_of.clusters++);
      parents[node_of.labels[v]] = partition.labels[v];
    }
    const auto mass_of = [&](ClusterId node, u64 inner_degree) {
      const Totals& parent = totals[parents[node]];
      const double mass =
          kMassScale * to_real(inner_degree) / std::sqrt(to_real(parent.mass - parent.exit));
      return std::max<u64>(1, static_cast<u64>(mass));
    };
    subgraphs = contract(graph, node_of, resources, {.parents = &parents, .mass_of = mass_of});
  }

  const PartitionOf<StorageId> parts =
      leiden(*subgraphs, PottsModel{1 / (kMassScale * kMassScale)},
             SearchEffort::quick(graph, resources.caps), seed, resources);

  // The parts take the first labels, and the clusters that stay whole follow.
  Array<ClusterId, ClusterId> numbers(budget, partition.clusters, kNoCluster);
  u32 count = static_cast<u32>(parts.clusters);
  u32 node = 0;
  for (ClusterId& label : partition.labels) {
    if (is_divided.test(label)) {
      label = parts.labels[StorageId{node++}];
      continue;
    }
    if (numbers[label] == kNoCluster) numbers[label] = ClusterId{count++};
    label = numbers[label];
  }
  partition = compact(std::move(partition.labels), count, budget);
  return true;
}

}  // namespace

PartitionOf<StorageId> find_groups(const VertexGraph& graph, u64 seed, Resources& resources) {
  const SearchEffort effort = SearchEffort::quick(graph, resources.caps);
  resources.monitor.begin("find groups", effort.expected_arcs(graph), "arcs");
  resources.monitor.start_step(effort.expected_arcs(graph));
  Random random(seed);
  PartitionOf<StorageId> groups = leiden(graph, MapEquation(), effort, random.next(), resources);
  const auto is_heavy = [&](const Totals& group, u32 /*size*/) {
    return group.mass > graph.scale().volume / kHeavyShare;
  };
  for (u64 round = 0; round < kDivisions; ++round) {
    if (!divide(graph, groups, is_heavy, random.next(), resources)) break;
  }
  return groups;
}

PartitionOf<StorageId> find_pieces(const VertexGraph& graph, const PartitionOf<StorageId>& groups,
                                   u64 seed, Resources& resources) {
  resources.monitor.begin("divide groups", 0, "arcs");
  Random random(seed, 1);
  PartitionOf<StorageId> pieces = groups.copy(resources.budget);
  const auto is_large = [](const Totals& /*piece*/, u32 size) { return size > kLargestUndivided; };
  for (u64 round = 0; round < kDivisions; ++round) {
    if (!divide(graph, pieces, is_large, random.next(), resources)) break;
  }
  return pieces;
}

}  // namespace lexcore
