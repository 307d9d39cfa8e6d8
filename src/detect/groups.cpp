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
  Array<u32, ClusterId> first_node;  // kNone for a cluster that stays whole.
  {
    Array<Totals, ClusterId> totals =
        totals_of(graph, partition.labels, partition.clusters, resources);
    const Array<u32, ClusterId> sizes = partition.sizes(budget);
    // Each cluster's vertices become a family of consecutive nodes.
    std::vector<u32> families{0};
    std::vector<double> root_volumes;
    Array<u32, ClusterId> next_node(budget, partition.clusters, kNone);
    for (const ClusterId c : partition.cluster_ids()) {
      if (sizes[c] == 1 || !is_picked(totals[c], sizes[c])) continue;
      next_node[c] = families.back();
      families.push_back(families.back() + sizes[c]);
      root_volumes.push_back(std::sqrt(to_real(totals[c].mass - totals[c].exit)));
    }
    if (root_volumes.empty()) return false;
    totals = {};
    first_node = next_node.copy(budget);

    PartitionOf<StorageId> node_of{{budget, graph.nodes(), kNoCluster}, families.back()};
    for (const StorageId v : node_of.labels.indices()) {
      if (u32& next = next_node[partition.labels[v]]; next != kNone)
        node_of.labels[v] = ClusterId{next++};
    }
    const auto mass_of = [&](u64 family, u64 inner_degree) {
      return std::max<u64>(
          1, static_cast<u64>(kMassScale * to_real(inner_degree) / root_volumes[family]));
    };
    subgraphs = contract(graph, node_of, resources, {.families = families, .mass_of = mass_of});
  }

  const PartitionOf<StorageId> parts =
      leiden(*subgraphs, PottsModel{1 / (kMassScale * kMassScale)},
             SearchEffort::for_groups(graph, DetectEffort::usual, resources.caps), seed, resources);

  // The parts take the first labels, and the clusters that stay whole follow.
  Array<ClusterId, ClusterId> numbers(budget, partition.clusters, kNoCluster);
  u32 count = static_cast<u32>(parts.clusters);

  for (ClusterId& label : partition.labels) {
    if (u32& next = first_node[label]; next != kNone) {
      label = parts.labels[StorageId{next++}];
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
  const SearchEffort effort = SearchEffort::for_groups(graph, DetectEffort::usual, resources.caps);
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
