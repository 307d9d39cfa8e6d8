#include "leiden/local_moves.hpp"

#include <atomic>
#include <deque>
#include <numeric>

namespace lexcore {
namespace {

/// The nodes of one round do not see each other's moves, so a round is a small share of the graph.
constexpr u64 kRoundsPerSweep = 32;

void add_atomically(Totals& totals, u64 mass, u64 exit) {
  std::atomic_ref(totals.mass).fetch_add(mass, std::memory_order_relaxed);
  std::atomic_ref(totals.exit).fetch_add(exit, std::memory_order_relaxed);
}

/// Gives each cluster the id of its first node, so that every other node's id is free for it.
void label_by_first_node(PartitionOf<StorageId>& partition, Budget& budget) {
  Array<ClusterId, ClusterId> firsts(budget, partition.clusters, kNoCluster);
  for (const StorageId node : partition.labels.indices()) {
    ClusterId& first = firsts[partition.labels[node]];
    if (first == kNoCluster) first = ClusterId{node};
    partition.labels[node] = first;
  }
}

template <class Objective>
class LocalMoves {
 public:
  LocalMoves(const LevelGraph& graph, PartitionOf<StorageId> start, const Objective& objective,
             const MoveOptions& options, Resources& resources)
      : graph_(graph),
        objective_(objective),
        options_(options),
        resources_(resources),
        budget_(resources.budget),
        round_slabs_(
            std::max(ceil_div(graph.slabs(), kRoundsPerSweep), resources.caps.least_round_slabs)),
        savings_(graph.slabs()) {
    const bool starts_alone = start.clusters == graph.nodes();
    label_by_first_node(start, budget_);
    state_.labels = std::move(start.labels);
    if (starts_alone) {
      state_.totals = {budget_, graph.nodes()};
      for_each_node(graph, resources, [&](const NodeArcs& arcs) {
        state_.totals[ClusterId{arcs.node}] = arcs.totals;
      });
    } else {
      state_.totals = totals_of(graph, state_.labels, graph.nodes(), resources);
    }
    for (const Totals& cluster : state_.totals) state_.total_exit += cluster.exit;
    state_.is_due = {budget_, graph.nodes(), 1};
    state_.rule = options.rule;
    if (options.communities != nullptr) state_.communities = &options.communities->labels;
    size_workers();
  }

  MoveResult run() {
    const bool needs_costs = options_.rule != MoveRule::grow_pieces;
    const double first_cost =
        options_.rule == MoveRule::keep_clusters ? cost_of(state_.totals, objective_) : 0;
    double saved = 0;
    for (u64 sweep = 0; sweep < options_.most_sweeps; ++sweep) {
      for (u64 first = 0; first < graph_.slabs(); first += round_slabs_) {
        make_round(first, std::min(graph_.slabs(), first + round_slabs_), sweep);
      }
      const double sweep_saved = std::accumulate(savings_.begin(), savings_.end(), 0.0);
      saved += sweep_saved;
      if (sweep_saved <= options_.tolerance * saved) break;
    }
    const double cost = needs_costs ? cost_of(state_.totals, objective_) : 0;
    workers_.clear();
    state_.totals = {};
    return {compact(std::move(state_.labels), graph_.nodes(), budget_), first_cost, cost};
  }

 private:
  struct Worker {
    std::optional<SlabSearch<Objective>> search;
    std::optional<ListCursor> cursor;
  };

  void size_workers() {
    const std::span<const SlabStart> starts = graph_.starts();
    u64 most_round_nodes = 0;
    for (u64 slab = 0; slab < graph_.slabs(); ++slab) {
      most_nodes_ = std::max(most_nodes_, starts[slab + 1].vertex - starts[slab].vertex);
      most_arcs_ = std::max(most_arcs_, starts[slab + 1].arc - starts[slab].arc);
      most_round_nodes =
          std::max(most_round_nodes,
                   starts[slab + 1].vertex - starts[round_down(slab, round_slabs_)].vertex);
    }
    new_labels_ = {budget_, most_round_nodes};
    const u64 each = SlabSearch<Objective>::kBytesPerItem * (2 * most_nodes_ + most_arcs_) +
                     ListCursor::bytes(graph_);
    workers_.resize(threads_with(budget_, each));
  }

  [[nodiscard]] std::span<ClusterId> new_labels_of(u64 slab) {
    const u64 begin = graph_.starts()[slab].vertex;
    return new_labels_.span().subspan(begin - state_.round_begin,
                                      graph_.starts()[slab + 1].vertex - begin);
  }

  void make_round(u64 first, u64 end, u64 sweep) {
    state_.round_begin = graph_.starts()[first].vertex;
    state_.round_end = graph_.starts()[end].vertex;
    const auto threads = static_cast<unsigned>(workers_.size());
    parallel_for(threads, end - first,
                 [&](u64 task, unsigned worker) { search(first + task, sweep, workers_[worker]); });
    parallel_for(threads, end - first,
                 [&](u64 task, unsigned worker) { apply(first + task, workers_[worker]); });
    std::copy_n(new_labels_.begin(), state_.round_end - state_.round_begin,
                state_.labels.begin() + state_.round_begin);
  }

  void search(u64 slab, u64 sweep, Worker& worker) {
    const std::span<ClusterId> new_labels = new_labels_of(slab);
    const u64 begin = graph_.starts()[slab].vertex;
    const std::span<u8> is_due = state_.is_due.span().subspan(begin, new_labels.size());
    savings_[slab] = 0;
    if (std::ranges::find(is_due, 1) == is_due.end()) {
      std::copy_n(state_.labels.begin() + begin, new_labels.size(), new_labels.begin());
      return;
    }
    if (!worker.search)
      worker.search.emplace(graph_, objective_, state_, most_nodes_, most_arcs_, budget_);
    savings_[slab] =
        worker.search->run(slab, Random(options_.seed, sweep * graph_.slabs() + slab), new_labels);
    std::ranges::fill(is_due, 0);
    resources_.monitor.advance(graph_.starts()[slab + 1].arc - graph_.starts()[slab].arc);
  }

  /// A moved node's arcs are read again, since their other ends may have moved too.
  void apply(u64 slab, Worker& worker) {
    if (savings_[slab] == 0) return;
    if (!worker.cursor) worker.cursor.emplace(graph_, budget_);
    const auto old_labels = std::as_const(state_.labels).view();
    const auto is_due = state_.is_due.view();
    const ClusterId* new_labels = new_labels_.data();
    const u64 begin = state_.round_begin;
    const u64 size = state_.round_end - begin;
    const bool marks_neighbours = options_.most_sweeps > 1;
    u64 exit_change = 0;  // Modulo 2^64, as are the changes below.

    const auto has_moved = [&](StorageId node) {
      return new_labels[node - begin] != old_labels[node];
    };
    worker.cursor->for_each(slab, has_moved, [&](const NodeArcs& arcs) {
      const ClusterId from = old_labels[arcs.node];
      const ClusterId to = new_labels[arcs.node - begin];
      // An edge inside a cluster is not among its exits, at either end. An end that stays is
      // accounted for here, and one that moves accounts for itself.
      u64 was_inside = 0;
      u64 is_inside = 0;
      for (u64 k = 0; k < arcs.targets.size(); ++k) {
        const StorageId other = arcs.targets[k];
        const ClusterId before = old_labels[other];
        const ClusterId after =
            *(other - begin < size ? &new_labels[other - begin] : &old_labels[other]);
        const u64 ends = arcs.weights[k] << static_cast<u64>(before == after);
        was_inside += ends & -static_cast<u64>(before == from);
        is_inside += ends & -static_cast<u64>(after == to);
        if (marks_neighbours && after != to)
          std::atomic_ref(is_due[other]).store(1, std::memory_order_relaxed);
      }
      add_atomically(state_.totals[from], -arcs.totals.mass, was_inside - arcs.totals.exit);
      add_atomically(state_.totals[to], arcs.totals.mass, arcs.totals.exit - is_inside);
      exit_change += was_inside - is_inside;
    });
    std::atomic_ref(state_.total_exit).fetch_add(exit_change, std::memory_order_relaxed);
  }

  const LevelGraph& graph_;
  const Objective& objective_;
  const MoveOptions& options_;
  Resources& resources_;
  Budget& budget_;
  u64 round_slabs_;
  std::vector<double> savings_;  ///< By slab, in the last sweep.
  MoveState state_;
  Array<ClusterId> new_labels_;  ///< Of the round's nodes.
  u64 most_nodes_ = 0;           ///< This and the next, in one slab.
  u64 most_arcs_ = 0;
  std::deque<PerWorker<Worker>> workers_;
};

}  // namespace

Array<Totals, ClusterId> totals_of(const LevelGraph& graph,
                                   const Array<ClusterId, StorageId>& labels, u64 clusters,
                                   Resources& resources) {
  Array<Totals, ClusterId> totals(resources.budget, clusters);
  const auto label_of = labels.view();
  for_each_node(graph, resources, [&](const NodeArcs& arcs) {
    const ClusterId own = label_of[arcs.node];
    u64 exit = 0;
    for (u64 k = 0; k < arcs.targets.size(); ++k)
      exit += arcs.weights[k] & -static_cast<u64>(label_of[arcs.targets[k]] != own);
    add_atomically(totals[own], arcs.totals.mass, exit);
  });
  return totals;
}

template <class Objective>
MoveResult move_nodes(const LevelGraph& graph, PartitionOf<StorageId> start,
                      const Objective& objective, const MoveOptions& options,
                      Resources& resources) {
  return LocalMoves<Objective>(graph, std::move(start), objective, options, resources).run();
}

template MoveResult move_nodes(const LevelGraph&, PartitionOf<StorageId>, const PottsModel&,
                               const MoveOptions&, Resources&);
template MoveResult move_nodes(const LevelGraph&, PartitionOf<StorageId>, const MapEquation&,
                               const MoveOptions&, Resources&);
template MoveResult move_nodes(const LevelGraph&, PartitionOf<StorageId>, const PlantedPartition&,
                               const MoveOptions&, Resources&);

}  // namespace lexcore
