#include "leiden/local_moves.hpp"

#include <deque>
#include <numeric>

namespace lexcore {
namespace {

/// After this many marks for each node, the nodes with most of the arcs are due, so all count as
/// due.
constexpr u64 kMarksForAll = 4;
/// The device reads this many slabs while the threads search earlier ones.
constexpr u64 kSlabsAhead = 8;
constexpr u64 kNoLimit = u64{1} << 60;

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
  LocalMoves(const SearchGraph& graph, PartitionOf<StorageId> start, const Objective& objective,
             const MoveOptions& options, Resources& resources)
      : graph_(graph),
        objective_(objective),
        options_(options),
        resources_(resources),
        budget_(resources.budget),
        rounds_(std::min(graph.slabs(), resources.caps.rounds_per_sweep)),
        has_moved_(budget_, graph.nodes()),
        savings_(graph.slabs()) {
    const bool starts_alone = start.clusters == graph.nodes();
    state_.is_first_sweep = starts_alone && options.most_sweeps > 1 && graph.nodes() > kNearNodes;
    label_by_first_node(start, budget_);
    state_.labels = std::move(start.labels);
    cache_some_lists();
    if (starts_alone) {
      state_.totals = {budget_, graph.nodes()};
      for_each_node(graph, resources, [&](const NodeArcs& arcs) {
        state_.totals[ClusterId{arcs.node}] = Kept(arcs.totals);
      });
    } else {
      state_.totals =
          add_up_clusters<Kept, kKeepsExits>(graph, state_.labels, graph.nodes(), resources);
    }
    for (const Kept& cluster : state_.totals) {
      state_.total_mass += cluster.get().mass;
      state_.total_exit += cluster.get().exit;
    }
    is_due_ = {budget_, graph.nodes(), 1};
    state_.rule = options.rule;
    if (options.rule == MoveRule::refine) {
      state_.communities = &options.communities->labels;
      state_.is_in_round = {budget_, graph.nodes()};
    }
    size_workers();
  }

  MoveResult run() {
    const bool needs_costs = kKeepsExits && options_.rule != MoveRule::refine;
    const double first_cost = options_.rule == MoveRule::keep_clusters ? current_cost() : 0;
    double saved = 0;
    for (u64 sweep = 0; sweep < options_.most_sweeps; ++sweep) {
      state_.exit_beyond_edges = all_exits_beyond_edges();
      marking_arcs_ = 0;
      marks_all_ = state_.is_first_sweep;
      for (u64 round = 0; round < rounds_; ++round) {
        make_round(round, sweep);
        marks_all_ = marks_all_ || marking_arcs_ > kMarksForAll * graph_.nodes();
      }
      if (marks_all_) is_due_.fill(1);
      LEXCORE_INVARIANT(totals_match_a_recount());
      const double sweep_saved = std::accumulate(savings_.begin(), savings_.end(), 0.0);
      saved += sweep_saved;
      const bool has_seen_all_arcs = !std::exchange(state_.is_first_sweep, false);
      if (has_seen_all_arcs && sweep_saved <= options_.tolerance * saved) break;
    }
    const double cost = needs_costs ? current_cost() : 0;
    workers_.clear();
    cached_lists_.reset();
    state_.totals = {};
    return {compact(std::move(state_.labels), graph_.nodes(), budget_), first_cost, cost};
  }

 private:
  static constexpr bool kKeepsExits = Objective::kMovesNeedExits;

  using Kept = TotalsFor<Objective>;

  struct Worker {
    std::optional<SlabSearch<Objective>> search;
    std::optional<ListCursor> cursor;
  };

  [[nodiscard]] double current_cost() const {
    CostSum cost(objective_);
    for (const Kept& cluster : state_.totals) cost.add(cluster.get());
    return cost.value();
  }

  [[nodiscard]] u64 all_exits_beyond_edges() const {
    u64 sum = 0;
    for (const Kept& cluster : state_.totals) sum += exit_beyond_edges(objective_, cluster.get());
    return sum;
  }

  /// The totals are kept by sums of changes, in which a slip would go unseen. The recount is plain,
  /// and outside the budget, so that a build with checks accepts the same limits.
  [[nodiscard]] bool totals_match_a_recount() const {
    Budget unlimited(kNoLimit, 1);
    Array<Totals, ClusterId> recount(unlimited, graph_.nodes());
    u64 total_exit = 0;
    ListCursor cursor(graph_, unlimited);
    for (u64 slab = 0; slab < graph_.slabs(); ++slab) {
      cursor.for_each(slab, [&](const NodeArcs& arcs) {
        const ClusterId own = state_.labels[arcs.node];
        recount[own].mass += arcs.totals.mass;
        recount[own].counter_mass += arcs.totals.counter_mass;
        for (u64 k = 0; k < arcs.targets.size(); ++k) {
          if (state_.labels[arcs.targets[k]] == own) continue;
          recount[own].exit += arcs.weights[k];
          total_exit += arcs.weights[k];
        }
      });
    }
    const auto as_kept = [](const Totals& totals) { return Kept(totals).get(); };
    return (!kKeepsExits || total_exit == state_.total_exit) &&
           std::ranges::equal(recount, state_.totals, {}, as_kept, &Kept::get);
  }

  /// Each sweep reads the lists again, so memory that the moves leave free holds some of them.
  void cache_some_lists() {
    const File* file = graph_.list_file().file;
    if (file == nullptr || !file->is_uncached()) return;
    const u64 most_slab_items = kSlabItems + graph_.max_degree();
    const u64 each =
        2 * SlabSearch<Objective>::kBytesPerItem * most_slab_items + ListCursor::bytes(graph_);
    const u64 needed = (kLocalMovesNeed + kCounterMassesNeed).for_vertices(graph_.nodes()) +
                       resources_.threads() * each;
    cached_lists_.emplace(*file, saturating_sub(budget_.available(), needed), budget_);
  }

  void size_workers() {
    const std::span<const SlabStart> starts = graph_.starts();
    std::vector<u64> round_nodes(rounds_ + 1);
    for (u64 slab = 0; slab < graph_.slabs(); ++slab) {
      const u64 nodes = starts[slab + 1].vertex - starts[slab].vertex;
      most_nodes_ = std::max(most_nodes_, nodes);
      most_arcs_ = std::max(most_arcs_, starts[slab + 1].arc - starts[slab].arc);
      places_.push_back(round_nodes[slab % rounds_]);
      round_nodes[slab % rounds_] += nodes;
    }
    new_labels_ = {budget_, std::ranges::max(round_nodes)};
    were_due_ = {budget_, new_labels_.size()};
    if (!kKeepsExits) moved_masses_ = {budget_, new_labels_.size()};
    const u64 each = SlabSearch<Objective>::kBytesPerItem * (2 * most_nodes_ + most_arcs_) +
                     ListCursor::bytes(graph_);
    workers_.resize(threads_with(budget_, each));
  }

  [[nodiscard]] std::span<ClusterId> new_labels_of(u64 slab) {
    return new_labels_.span().subspan(
        places_[slab], graph_.starts()[slab + 1].vertex - graph_.starts()[slab].vertex);
  }

  /// Of a node that has moved in this round.
  [[nodiscard]] ClusterId new_label(StorageId node) const {
    const std::span<const SlabStart> starts = graph_.starts();
    const u64 slab =
        std::ranges::upper_bound(starts, u64{node}, {}, &SlabStart::vertex) - starts.begin() - 1;
    return new_labels_[places_[slab] + (node - starts[slab].vertex)];
  }

  void make_round(u64 round, u64 sweep) {
    const u64 tasks = ceil_div(graph_.slabs() - round, rounds_);
    const auto for_the_round = [&](const auto& visit) {
      parallel_for(static_cast<unsigned>(workers_.size()), tasks, [&](u64 task, unsigned worker) {
        visit(round + task * rounds_, workers_[worker]);
      });
    };
    if (options_.rule == MoveRule::refine) {
      state_.is_in_round.fill(false);
      for_the_round([&](u64 slab, Worker&) {
        for (const StorageId node : graph_.nodes_of(slab)) state_.is_in_round.set_shared(node);
      });
    }
    // Searches mark nodes of other slabs, so the marks that this round goes by are set aside first.
    for (u64 slab = round; slab < graph_.slabs(); slab += rounds_) {
      u8* marks = is_due_.data() + graph_.starts()[slab].vertex;
      std::copy_n(marks, new_labels_of(slab).size(), were_due_.data() + places_[slab]);
      std::fill_n(marks, new_labels_of(slab).size(), 0);
    }
    if (kKeepsExits) has_moved_.fill(false);
    for_the_round([&](u64 slab, Worker& worker) { search(slab, sweep, worker); });
    if (kKeepsExits) for_the_round([&](u64 slab, Worker& worker) { move_totals(slab, worker); });
    for_the_round([&](u64 slab, Worker&) {
      if (savings_[slab] == 0) return;
      if (!kKeepsExits) move_masses(slab);
      std::ranges::copy(new_labels_of(slab), state_.labels.begin() + graph_.starts()[slab].vertex);
    });
  }

  /// Of a slab of this round.
  [[nodiscard]] bool has_due_nodes(u64 slab) {
    const std::span<u8> is_due =
        were_due_.span().subspan(places_[slab], new_labels_of(slab).size());
    return std::ranges::find(is_due, 1) != is_due.end();
  }

  void search(u64 slab, u64 sweep, Worker& worker) {
    // A round's slabs are far apart, so the kernel would not read ahead to the right ones.
    const u64 later_slab = slab + (kSlabsAhead + workers_.size()) * rounds_;
    if (later_slab < graph_.slabs() && has_due_nodes(later_slab)) graph_.expect(later_slab);

    const std::span<ClusterId> new_labels = new_labels_of(slab);
    const u64 begin = graph_.starts()[slab].vertex;
    const std::span<u8> is_due = were_due_.span().subspan(places_[slab], new_labels.size());
    savings_[slab] = 0;
    if (!has_due_nodes(slab)) return;
    if (!worker.search)
      worker.search.emplace(graph_, objective_, state_, most_nodes_, most_arcs_, budget_);
    savings_[slab] = worker.search->run(
        slab, is_due, Random(options_.seed, sweep * graph_.slabs() + slab), new_labels);
    const bool marks = sweep + 1 < options_.most_sweeps && !marks_all_;
    u64 marking_arcs = 0;
    for (const StorageId node : graph_.nodes_of(slab)) {
      const u64 i = node - begin;
      if (new_labels[i] == state_.labels[node]) continue;
      if (kKeepsExits) {
        has_moved_.set_shared(node);
      } else {
        moved_masses_[places_[slab] + i] = Kept(worker.search->totals_of(i));
      }
      if (marks) marking_arcs += worker.search->mark_neighbours(i, is_due_);
    }
    add_atomically(marking_arcs_, marking_arcs);
    resources_.monitor.advance(graph_.arcs_in(slab));
  }

  void move_masses(u64 slab) {
    const u64 begin = graph_.starts()[slab].vertex;
    for (const StorageId node : graph_.nodes_of(slab)) {
      const u64 place = places_[slab] + (node - begin);
      if (new_labels_[place] == state_.labels[node]) continue;
      const Totals moved = moved_masses_[place].get();
      add_atomically(state_.totals[state_.labels[node]], without({}, moved, 0));
      add_atomically(state_.totals[new_labels_[place]], moved);
    }
  }

  /// A moved node's arcs are read again, since their other ends may have moved too.
  void move_totals(u64 slab, Worker& worker) {
    if (savings_[slab] == 0) return;
    if (!worker.cursor) worker.cursor.emplace(graph_, budget_);
    const auto old_labels = std::as_const(state_.labels).view();
    const ClusterId* new_labels = new_labels_of(slab).data();
    const u64 begin = graph_.starts()[slab].vertex;
    const u64 size = new_labels_of(slab).size();
    u64 exit_change = 0;  // Modulo 2^64, as are the changes below.

    const auto has_moved = [&](StorageId node) { return has_moved_.test(node); };
    worker.cursor->for_each(slab, has_moved, [&](const NodeArcs& arcs) {
      const ClusterId from = old_labels[arcs.node];
      const ClusterId to = new_labels[arcs.node - begin];
      // An edge inside a cluster is not among its exits, at either end. An end that stays is
      // accounted for here, and one that moves accounts for itself.
      for (const StorageId other : arcs.targets) prefetch(&old_labels[other]);
      u64 was_inside = 0;
      u64 is_inside = 0;
      for (u64 k = 0; k < arcs.targets.size(); ++k) {
        const StorageId other = arcs.targets[k];
        const ClusterId before = old_labels[other];
        const bool is_near = other - begin < size;
        ClusterId after = *(is_near ? &new_labels[other - begin] : &old_labels[other]);
        if (!is_near & has_moved_.test(other)) [[unlikely]]
          after = new_label(other);
        const u64 ends = arcs.weights[k] << static_cast<u64>(before == after);
        was_inside += ends & -static_cast<u64>(before == from);
        is_inside += ends & -static_cast<u64>(after == to);
      }
      const auto [mass, exit, counter_mass] = arcs.totals;
      add_atomically(state_.totals[from], Totals{-mass, was_inside - exit, -counter_mass});
      add_atomically(state_.totals[to], Totals{mass, exit - is_inside, counter_mass});
      exit_change += was_inside - is_inside;
    });
    add_atomically(state_.total_exit, exit_change);
  }

  const SearchGraph& graph_;
  const Objective& objective_;
  const MoveOptions& options_;
  Resources& resources_;
  Budget& budget_;
  u64 rounds_;
  Bitmap has_moved_;             ///< In this round.
  std::vector<double> savings_;  ///< By slab, in the last sweep.
  MoveState<Objective> state_;
  Array<u8, StorageId> is_due_;  ///< Whether a node should be looked at.
  u64 marking_arcs_ = 0;         ///< Those that have marked a node, in this sweep.
  bool marks_all_ = false;
  // These three are of the round's nodes.
  Array<ClusterId> new_labels_;
  Array<u8> were_due_;
  Array<Kept> moved_masses_;
  std::vector<u64> places_;  ///< Of each slab's, among those.
  u64 most_nodes_ = 0;       ///< This and the next, in one slab.
  u64 most_arcs_ = 0;
  std::deque<PerWorker<Worker>> workers_;
  std::optional<CachedStart> cached_lists_;
};

}  // namespace

template <class Objective>
MoveResult move_nodes(const SearchGraph& graph, PartitionOf<StorageId> start,
                      const Objective& objective, const MoveOptions& options,
                      Resources& resources) {
  if constexpr (std::is_same_v<Objective, PottsModel>) {
    if (graph.kind() == GraphKind::undirected) {
      const UndirectedPotts simpler{objective.chance};
      return LocalMoves<UndirectedPotts>(graph, std::move(start), simpler, options, resources)
          .run();
    }
  }
  return LocalMoves<Objective>(graph, std::move(start), objective, options, resources).run();
}

template MoveResult move_nodes(const SearchGraph&, PartitionOf<StorageId>, const PottsModel&,
                               const MoveOptions&, Resources&);
template MoveResult move_nodes(const SearchGraph&, PartitionOf<StorageId>, const MapEquation&,
                               const MoveOptions&, Resources&);
template MoveResult move_nodes(const SearchGraph&, PartitionOf<StorageId>,
                               const JumpingMapEquation&, const MoveOptions&, Resources&);
template MoveResult move_nodes(const SearchGraph&, PartitionOf<StorageId>, const PlantedPartition&,
                               const MoveOptions&, Resources&);

}  // namespace lexcore
