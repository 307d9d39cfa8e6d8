#include "leiden/leiden.hpp"

#include <cmath>

#include "leiden/components.hpp"

namespace lexcore {
namespace {

/// A pass reads the arcs about this many times, over all its sweeps and levels.
constexpr u64 kReadsPerPass = 16;
/// Past this many passes, even a tiny graph has nothing more to give.
constexpr u64 kMostPasses = 32;
/// A pass that saves less than this share of the cost has settled.
constexpr double kSettled = 1e-5;
/// Pieces must make this share of the communities' merges. Otherwise the levels would be too many,
/// and the communities themselves become the next nodes.
constexpr u64 kLeastProgress = 8;

struct Candidate {
  PartitionOf<StorageId> partition;
  double cost = HUGE_VAL;
};

/// The community of each piece.
PartitionOf<StorageId> lifted(const PartitionOf<StorageId>& communities,
                              const PartitionOf<StorageId>& pieces, Budget& budget) {
  Array<ClusterId, StorageId> labels(budget, pieces.clusters);
  for (const StorageId node : pieces.labels.indices())
    labels[StorageId{pieces.labels[node]}] = communities.labels[node];
  return {std::move(labels), communities.clusters};
}

/// Takes each vertex from its node to that node's cluster. `vertices` is empty at the first level.
void follow(PartitionOf<StorageId>& vertices, PartitionOf<StorageId> nodes, Resources& resources) {
  if (vertices.labels.empty()) {
    vertices = std::move(nodes);
    return;
  }
  parallel_ranges(resources.threads(), vertices.labels.size(), [&](u64 begin, u64 end) {
    for (ClusterId& label : vertices.labels.span().subspan(begin, end - begin))
      label = nodes.labels[StorageId{label}];
  });
  vertices.clusters = nodes.clusters;
}

template <class Objective>
Candidate make_pass(const LevelGraph& graph, PartitionOf<StorageId> communities,
                    const Objective& objective, const SearchEffort& effort, Random& random,
                    Resources& resources) {
  Budget& budget = resources.budget;
  Candidate found;
  std::unique_ptr<CoarseGraph> coarse;
  for (const LevelGraph* level = &graph;; level = coarse.get()) {
    MoveResult moved = move_nodes(
        *level, std::move(communities), objective,
        {.most_sweeps = effort.sweeps, .tolerance = effort.tolerance, .seed = random.next()},
        resources);
    const u64 nodes = level->nodes();
    if (moved.partition.clusters == nodes) {
      follow(found.partition, std::move(moved.partition), resources);
      found.cost = moved.cost;
      return found;
    }

    PartitionOf<StorageId> pieces =
        move_nodes(
            *level, all_alone<StorageId>(nodes, budget), objective,
            {.rule = MoveRule::grow_pieces, .communities = &moved.partition, .seed = random.next()},
            resources)
            .partition;
    if (kLeastProgress * (nodes - pieces.clusters) < nodes - moved.partition.clusters)
      pieces = moved.partition.copy(budget);
    communities = lifted(moved.partition, pieces, budget);
    moved.partition = {};

    coarse = contract(*level, pieces, resources);
    follow(found.partition, std::move(pieces), resources);
  }
}

}  // namespace

SearchEffort SearchEffort::for_graph(const LevelGraph& graph, u64 least_passes, const Caps& caps) {
  const u64 afforded = caps.search_arcs / kReadsPerPass / (graph.arcs() + graph.nodes() + 1);
  const u64 passes = std::clamp(afforded, least_passes, std::max(least_passes, kMostPasses));
  // A graph too large for one pass within the limit gives up its last, small savings.
  return afforded == 0 ? SearchEffort{passes, 6, 1e-2} : SearchEffort{passes, 20, 1e-4};
}

template <class Objective>
PartitionOf<StorageId> leiden(const LevelGraph& graph, const Objective& objective,
                              const SearchEffort& effort, u64 seed, Resources& resources,
                              const PartitionOf<StorageId>* start) {
  Budget& budget = resources.budget;
  Random random(seed);
  Candidate best;
  Candidate current{start != nullptr ? start->copy(budget)
                                     : all_alone<StorageId>(graph.nodes(), budget)};
  for (u64 pass = 0; pass < effort.passes; ++pass) {
    const double before = current.cost;
    current = make_pass(graph, std::move(current.partition), objective, effort, random, resources);
    if (current.cost < best.cost) best = {current.partition.copy(budget), current.cost};
    if (before - current.cost <= kSettled * std::abs(current.cost))
      current = {all_alone<StorageId>(graph.nodes(), budget)};
  }
  current = {};
  return connected_parts(graph, {&best.partition}, resources);
}

template PartitionOf<StorageId> leiden(const LevelGraph&, const PottsModel&, const SearchEffort&,
                                       u64, Resources&, const PartitionOf<StorageId>*);
template PartitionOf<StorageId> leiden(const LevelGraph&, const MapEquation&, const SearchEffort&,
                                       u64, Resources&, const PartitionOf<StorageId>*);

}  // namespace lexcore
