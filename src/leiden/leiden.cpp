#include "leiden/leiden.hpp"

#include <cmath>

#include "leiden/components.hpp"
#include "leiden/small_search.hpp"

namespace lexcore {
namespace {

/// A sweep goes slab by slab, so the first slabs' communities could take in nodes whose own have
/// yet to form. A quick search cannot undo that, so its first pass has this many times the
/// resolution.
constexpr double kFirstResolution = 1.5;
/// If a large graph's subcommunities keep this share of its arcs, each further level would cost as
/// much as the first. The next subcommunities are then just the communities' connected parts.
constexpr double kNearlyAllArcs = 0.9;
/// A pass that saves less than this share of the cost has settled.
constexpr double kSettled = 1e-4;

struct Candidate {
  PartitionOf<StorageId> partition;
  double cost = HUGE_VAL;
};

/// Whether a pass from this partition refines.
bool refines(const SearchEffort& effort, const PartitionOf<StorageId>& start) {
  return effort.refines_first_pass || start.clusters < start.labels.size();
}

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
  const bool has_refinement = refines(effort, communities);
  bool refines_cheaply = false;
  Candidate found;
  std::unique_ptr<CoarseGraph> coarse;
  for (const SearchGraph* current = &graph;; current = coarse.get()) {
    MoveResult moved = move_nodes(
        *current, std::move(communities), objective,
        {.most_sweeps = effort.sweeps, .tolerance = effort.tolerance, .seed = random.next()},
        resources);
    const u64 nodes = current->nodes();
    if (moved.partition.clusters == nodes) {
      found.cost =
          cost_of(totals_of(*current, moved.partition.labels, nodes, resources), objective);
      follow(found.partition, std::move(moved.partition), resources);
      return found;
    }

    PartitionOf<StorageId> subcommunities;
    if (has_refinement && refines_cheaply) {
      subcommunities = connected_parts(*current, {&moved.partition}, resources);
    } else if (has_refinement) {
      subcommunities =
          move_nodes(
              *current, all_alone<StorageId>(nodes, budget), objective,
              {.rule = MoveRule::refine, .communities = &moved.partition, .seed = random.next()},
              resources)
              .partition;
    }
    if (!has_refinement ||
        !shrinks_enough(nodes, subcommunities.clusters, moved.partition.clusters))
      subcommunities = moved.partition.copy(budget);
    communities = lifted(moved.partition, subcommunities, budget);
    moved.partition = {};

    const double arcs = to_real(current->arcs());
    coarse = contract(*current, subcommunities, resources);
    refines_cheaply = effort.is_large && to_real(coarse->arcs()) > kNearlyAllArcs * arcs;
    follow(found.partition, std::move(subcommunities), resources);
  }
}

/// Passes over one graph, which is held in memory if it is small.
template <class Objective>
class Passes {
 public:
  Passes(const SearchGraph& graph, const Objective& objective, const SearchEffort& effort,
         Resources& resources)
      : graph_(graph), objective_(objective), effort_(effort), resources_(resources) {
    if (!kIsPotts || !is_small(graph, resources.caps)) return;
    held_ = graph.in_plain_arrays();
    if (held_ == nullptr) held_ = &copy_.emplace(graph, resources.budget);
  }

  /// How many may run at once. A pass over slabs has threads of its own.
  [[nodiscard]] unsigned threads() const {
    constexpr u64 kLeastParallelItems = 4096;
    const u64 items = small_items(graph_);
    if (held_ == nullptr || items < kLeastParallelItems) return 1;
    return threads_with(resources_.budget, 2 * kSmallBytesPerItem * items);
  }

  /// Makes passes from the partition until one gains little, or they are spent.
  [[nodiscard]] Candidate settle(PartitionOf<StorageId> start, u64 passes, Random random) const {
    std::optional<SmallSearch> in_memory;
    if constexpr (kIsPotts) {
      if (held_ != nullptr) in_memory.emplace(*held_, objective_, resources_.budget);
    }
    Candidate current{std::move(start)};
    for (u64 pass = 0; pass < passes; ++pass) {
      const double before = current.cost;
      if (in_memory) {
        current.cost =
            in_memory->make_pass(current.partition, refines(effort_, current.partition), random);
      } else {
        current = make_pass(graph_, std::move(current.partition), objective_, effort_, random,
                            resources_);
      }
      if (current.partition.clusters == 1) break;
      if (before - current.cost <= kSettled * std::abs(current.cost)) break;
    }
    return current;
  }

  [[nodiscard]] Candidate settle_afresh(u64 passes, Random random) const {
    PartitionOf<StorageId> start = all_alone<StorageId>(graph_.nodes(), resources_.budget);
    if constexpr (kIsPotts) {
      if (held_ == nullptr && effort_.is_quick && passes > 1) {
        const PottsModel finer = objective_.times(kFirstResolution);
        start = make_pass(graph_, std::move(start), finer, effort_, random, resources_).partition;
        --passes;
      }
    }
    return settle(std::move(start), passes, random);
  }

 private:
  static constexpr bool kIsPotts = std::is_same_v<Objective, PottsModel>;

  const SearchGraph& graph_;
  const Objective& objective_;
  const SearchEffort& effort_;
  Resources& resources_;
  std::optional<SmallGraph> copy_;
  const SmallGraph* held_ = nullptr;
};

struct Starts {
  Candidate best;
  PartitionOf<StorageId> agreed;  ///< The connected parts that none of them cuts.
};

template <class Objective>
Starts make_starts(const SearchGraph& graph, const Objective& objective, const SearchEffort& effort,
                   u64 seed, Resources& resources) {
  const Passes passes(graph, objective, effort, resources);
  std::vector<Candidate> found(passes.threads());
  Starts starts;
  const auto search = [&](u64 start, unsigned worker) {
    found[worker] = passes.settle_afresh(kPassesPerStart, Random(seed, start));
  };
  const auto compare = [&](u64 start, unsigned worker) {
    Candidate latest = std::move(found[worker]);
    starts.agreed = start == 0
                        ? latest.partition.copy(resources.budget)
                        : connected_parts(graph, {&starts.agreed, &latest.partition}, resources);
    if (latest.cost < starts.best.cost) starts.best = std::move(latest);
  };
  if (found.size() > 1) {
    parallel_ordered(static_cast<unsigned>(found.size()), effort.starts, search, compare);
    return starts;
  }
  for (u64 start = 0; start < effort.starts; ++start) {
    search(start, 0);
    compare(start, 0);
  }
  return starts;
}

template <class Objective>
// NOLINTNEXTLINE(misc-no-recursion): each graph has at most half the nodes of the one before.
Candidate search_graph(const SearchGraph& graph, const Objective& objective,
                       const SearchEffort& effort, u64 seed, Resources& resources) {
  Random random(seed);
  if (effort.starts == 1)
    return Passes(graph, objective, effort, resources).settle_afresh(effort.passes, random);

  auto [best, agreed] = make_starts(graph, objective, effort, random.next(), resources);
  if (agreed.clusters == best.partition.clusters) return std::move(best);
  if (2 * agreed.clusters <= graph.nodes()) {
    Candidate combined = search_graph(*contract(graph, agreed, resources), objective, effort,
                                      random.next(), resources);
    if (combined.cost < best.cost) {
      follow(agreed, std::move(combined.partition), resources);
      best.partition = std::move(agreed);
    }
  }
  agreed = {};
  return Passes(graph, objective, effort, resources)
      .settle(std::move(best.partition), effort.passes, random);
}

}  // namespace

PartitionOf<StorageId> find_dense_groups(const SearchGraph& graph, const PottsModel& objective,
                                         u64 sweeps, u64 seed, Resources& resources) {
  return move_nodes(graph, all_alone<StorageId>(graph.nodes(), resources.budget), objective,
                    {.most_sweeps = sweeps, .seed = seed}, resources)
      .partition;
}

PartitionOf<StorageId> settle_nodes(PartitionOf<StorageId> start, const SearchGraph& graph,
                                    const PottsModel& objective, u64 seed, Resources& resources) {
  const SmallGraph* held = graph.in_plain_arrays();
  // The later sweeps are for the neighbours of nodes that moved, which may have been left behind.
  constexpr u64 kMostSweeps = 3;
  if (held == nullptr)
    return move_nodes(graph, std::move(start), objective,
                      {.most_sweeps = kMostSweeps, .seed = seed}, resources)
        .partition;
  Random random(seed);
  SmallSearch(*held, objective, resources.budget).settle_nodes(start, random);
  return start;
}

PartitionOf<StorageId> leiden_as_found(const SearchGraph& graph, const PottsModel& objective,
                                       const SearchEffort& effort, u64 seed, Resources& resources) {
  const ReuseScope reuse(resources.budget);
  PartitionOf<StorageId> found = search_graph(graph, objective, effort, seed, resources).partition;
  return compact(std::move(found.labels), found.clusters, resources.budget);
}

template <class Objective>
PartitionOf<StorageId> leiden(const SearchGraph& graph, const Objective& objective,
                              const SearchEffort& effort, u64 seed, Resources& resources) {
  const ReuseScope reuse(resources.budget);
  const Candidate best = search_graph(graph, objective, effort, seed, resources);
  return connected_parts(graph, {&best.partition}, resources);
}

template PartitionOf<StorageId> leiden(const SearchGraph&, const PottsModel&, const SearchEffort&,
                                       u64, Resources&);
template PartitionOf<StorageId> leiden(const SearchGraph&, const MapEquation&, const SearchEffort&,
                                       u64, Resources&);
template PartitionOf<StorageId> leiden(const SearchGraph&, const JumpingMapEquation&,
                                       const SearchEffort&, u64, Resources&);

PartitionOf<StorageId> leiden_from(PartitionOf<StorageId> start, const SearchGraph& graph,
                                   const PottsModel& objective, const SearchEffort& effort,
                                   u64 seed, Resources& resources) {
  const ReuseScope reuse(resources.budget);
  const Candidate best = Passes(graph, objective, effort, resources)
                             .settle(std::move(start), effort.passes, Random(seed));
  return connected_parts(graph, {&best.partition}, resources);
}

}  // namespace lexcore
