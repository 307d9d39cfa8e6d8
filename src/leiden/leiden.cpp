#include "leiden/leiden.hpp"

#include <cmath>

#include "leiden/components.hpp"

namespace lexcore {
namespace {

/// A pass reads the arcs about this many times, over all its sweeps and coarser graphs.
constexpr u64 kReadsPerPass = 12;
/// A quick search has this share of a thorough one's passes.
constexpr u64 kQuickShare = 6;
/// Past this many passes, even a tiny graph has nothing more to give.
constexpr u64 kMostQuickPasses = 24;
constexpr u64 kMostThoroughPasses = 100;
/// Other tools make two passes by default.
constexpr u64 kLeastThoroughPasses = 2;

/// The sweeps over one graph, and their tolerance. A graph too large for one pass within the limit
/// on work gives up its last, small savings, and starts with the faster kind of pass.
constexpr SearchEffort kUsualPass{1, 20, 1e-4};
constexpr SearchEffort kLargeGraphPass{1, 6, 1e-2, false};

u64 afforded_passes(const SearchGraph& graph, const Caps& caps) {
  return caps.search_arcs / kReadsPerPass / (graph.arcs() + graph.nodes() + 1);
}

/// A pass that saves less than this share of the cost has settled.
constexpr double kSettled = 2e-4;
/// A start that only serves to be compared with the best is left sooner.
constexpr double kRoughlySettled = 1e-2;
/// Subcommunities must make this share of the communities' merges. Otherwise the graphs would
/// shrink too slowly, and the communities themselves become the next nodes.
constexpr u64 kLeastProgress = 8;

struct Candidate {
  PartitionOf<StorageId> partition;
  double cost = HUGE_VAL;
};

/// The community of each subcommunity.
PartitionOf<StorageId> lifted(const PartitionOf<StorageId>& communities,
                              const PartitionOf<StorageId>& subcommunities, Budget& budget) {
  Array<ClusterId, StorageId> labels(budget, subcommunities.clusters);
  for (const StorageId node : subcommunities.labels.indices())
    labels[StorageId{subcommunities.labels[node]}] = communities.labels[node];
  return {std::move(labels), communities.clusters};
}

/// Takes each vertex from its node to that node's cluster. `vertices` is empty before the first
/// contraction.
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
Candidate make_pass(const SearchGraph& graph, PartitionOf<StorageId> communities,
                    const Objective& objective, const SearchEffort& effort, Random& random,
                    Resources& resources) {
  Budget& budget = resources.budget;
  const bool refines = effort.refines_first_pass || communities.clusters < graph.nodes();
  Candidate found;
  std::unique_ptr<CoarseGraph> coarse;
  for (const SearchGraph* current = &graph;; current = coarse.get()) {
    MoveResult moved = move_nodes(
        *current, std::move(communities), objective,
        {.most_sweeps = effort.sweeps, .tolerance = effort.tolerance, .seed = random.next()},
        resources);
    const u64 nodes = current->nodes();
    if (moved.partition.clusters == nodes) {
      follow(found.partition, std::move(moved.partition), resources);
      found.cost = moved.cost;
      return found;
    }

    PartitionOf<StorageId> subcommunities;
    if (refines) {
      subcommunities =
          move_nodes(
              *current, all_alone<StorageId>(nodes, budget), objective,
              {.rule = MoveRule::refine, .communities = &moved.partition, .seed = random.next()},
              resources)
              .partition;
    }
    if (!refines ||
        kLeastProgress * (nodes - subcommunities.clusters) < nodes - moved.partition.clusters)
      subcommunities = moved.partition.copy(budget);
    communities = lifted(moved.partition, subcommunities, budget);
    moved.partition = {};

    coarse = contract(*current, subcommunities, resources);
    follow(found.partition, std::move(subcommunities), resources);
  }
}

}  // namespace

SearchEffort SearchEffort::quick(const SearchGraph& graph, const Caps& caps) {
  const u64 afforded = afforded_passes(graph, caps);
  SearchEffort effort = afforded == 0 ? kLargeGraphPass : kUsualPass;
  effort.passes = std::clamp<u64>(afforded / kQuickShare, 1, kMostQuickPasses);
  return effort;
}

SearchEffort SearchEffort::thorough(const SearchGraph& graph, const Caps& caps) {
  const u64 afforded = afforded_passes(graph, caps);
  SearchEffort effort = afforded == 0 ? kLargeGraphPass : kUsualPass;
  effort.passes = std::min(kLeastThoroughPasses + afforded, kMostThoroughPasses);
  return effort;
}

u64 SearchEffort::expected_arcs(const SearchGraph& graph) const {
  return passes * kReadsPerPass * graph.arcs();
}

PartitionOf<StorageId> find_dense_groups(const SearchGraph& graph, const PottsModel& objective,
                                         u64 sweeps, u64 seed, Resources& resources) {
  return move_nodes(graph, all_alone<StorageId>(graph.nodes(), resources.budget), objective,
                    {.most_sweeps = sweeps, .seed = seed}, resources)
      .partition;
}

template <class Objective>
PartitionOf<StorageId> leiden(const SearchGraph& graph, const Objective& objective,
                              const SearchEffort& effort, u64 seed, Resources& resources,
                              const PartitionOf<StorageId>* start) {
  Budget& budget = resources.budget;
  const ReuseScope reuse(budget);
  Random random(seed);
  u64 passes_left = effort.passes;
  // Makes passes until one gains less than this share of the cost.
  const auto settle = [&](PartitionOf<StorageId> from, double least_gain) {
    Candidate current{std::move(from)};
    for (double before = HUGE_VAL; passes_left > 0; before = current.cost) {
      --passes_left;
      current =
          make_pass(graph, std::move(current.partition), objective, effort, random, resources);
      if (before - current.cost <= least_gain * std::abs(current.cost)) break;
    }
    return current;
  };
  const auto alone = [&] { return all_alone<StorageId>(graph.nodes(), budget); };

  Candidate best = settle(start != nullptr ? start->copy(budget) : alone(), kSettled);
  while (passes_left > 0) {
    Candidate other = settle(alone(), kRoughlySettled);
    // On a small graph, two starts can agree by chance, and more cost next to nothing.
    if (other.cost == best.cost && graph.slabs() > 1) break;
    PartitionOf<StorageId> agreed =
        connected_parts(graph, {&best.partition, &other.partition}, resources);
    if (other.cost < best.cost) std::swap(best, other);
    other = {};
    other = settle(std::move(agreed), kSettled);
    if (other.cost < best.cost) std::swap(best, other);
  }
  return connected_parts(graph, {&best.partition}, resources);
}

template PartitionOf<StorageId> leiden(const SearchGraph&, const PottsModel&, const SearchEffort&,
                                       u64, Resources&, const PartitionOf<StorageId>*);
template PartitionOf<StorageId> leiden(const SearchGraph&, const MapEquation&, const SearchEffort&,
                                       u64, Resources&, const PartitionOf<StorageId>*);

}  // namespace lexcore
