#include "detect/average_linkage.hpp"

#include "detect/merge_round.hpp"
#include "detect/neighbour_chain.hpp"
#include "leiden/search_objectives.hpp"

namespace lexcore {
namespace {

/// The chain costs as much as this many rounds. It takes over from rounds that would need more.
constexpr u64 kRoundsPerChain = 32;
/// Below this many arcs, the chain is done before a round has started.
constexpr u64 kLeastRoundArcs = 1 << 12;
/// If a round merges fewer than one node in this many, the rest would take days. Unless the chain
/// fits in memory, the job is then refused.
constexpr u64 kMostNodesPerMerge = 1 << 14;

}  // namespace

LinkedCluster MergeList::add(LinkedCluster a, LinkedCluster b, u64 weight) {
  if (Nearness::wins_tie(b.leader, a.leader)) std::swap(a, b);
  const double similarity = std::min({to_real(weight) / (to_real(a.volume) * to_real(b.volume)),
                                      ceilings_[a.leader], ceilings_[b.leader]});
  ceilings_[a.leader] = similarity;
  merges_[count_++] = {a.leader, b.leader, weight, a.volume + b.volume, similarity};
  return {a.volume + b.volume, a.leader};
}

Array<LeafMerge> MergeList::finish() {
  ceilings_ = {};
  if (count_ < merges_.size() / 2) merges_.resize(budget_, count_);
  merges_.shorten(count_);
  std::ranges::sort(merges_, {}, [](const LeafMerge& merge) {
    return std::tuple(-merge.similarity, merge.volume, merge.a);
  });
  return std::move(merges_);
}

Array<LinkedCluster, StorageId> leaves_of(const SearchGraph& graph, Resources& resources) {
  Array<LinkedCluster, StorageId> clusters(resources.budget, graph.nodes());
  for_each_node(graph, resources, [&](const NodeArcs& arcs) {
    clusters[arcs.node] = {arcs.totals.mass, ClusterId{arcs.node}};
  });
  return clusters;
}

Nearest nearest_among(StorageId self, std::span<const StorageId> targets, const u64* weights,
                      const Array<LinkedCluster, StorageId>& clusters) {
  Nearness best;
  StorageId choice{};
  for (u64 k = 0; k < targets.size(); ++k) {
    const LinkedCluster& other = clusters[targets[k]];
    const Nearness nearness{weights[k], other.volume, other.leader};
    if (!nearness.is_nearer_than(best) || targets[k] == self) continue;
    best = nearness;
    choice = targets[k];
  }
  return {choice, best.weight};
}

Array<Nearest, StorageId> nearest_neighbours(const SearchGraph& graph,
                                             const Array<LinkedCluster, StorageId>& clusters,
                                             Resources& resources) {
  Array<Nearest, StorageId> nearest(resources.budget, graph.nodes());
  for_each_node(graph, resources, [&](const NodeArcs& arcs) {
    nearest[arcs.node] = nearest_among(arcs.node, arcs.targets, arcs.weights, clusters);
  });
  return nearest;
}

Array<LeafMerge> average_linkage(std::unique_ptr<CoarseGraph> graph, Resources& resources) {
  Budget& budget = resources.budget;
  MergeList merges(budget, graph->nodes());
  Array<LinkedCluster, StorageId> clusters = leaves_of(*graph, resources);
  u64 merged = graph->nodes();  // In the last round.
  while (graph->arcs() > 0) {
    const u64 chain_bytes = neighbour_chain_bytes(*graph);
    const bool chain_fits = chain_bytes <= std::min(budget.available(), resources.caps.sort_bytes);
    if (chain_fits &&
        (graph->arcs() < kLeastRoundArcs || merged * kRoundsPerChain < graph->nodes())) {
      finish_by_neighbour_chain(*graph, clusters, merges, budget);
      break;
    }
    if (merged * kMostNodesPerMerge < graph->nodes())
      budget.refuse(budget.used() + chain_bytes, "merging the groups around this graph's hubs");

    const PartitionOf<StorageId> pairs = merge_round(*graph, clusters, merges, resources);
    merged = graph->nodes() - pairs.clusters;
    graph = contract(*graph, pairs, resources);
  }
  return merges.finish();
}

}  // namespace lexcore
