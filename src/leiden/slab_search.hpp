// One thread's moves within one slab, against a frozen picture of all the other nodes.
//
// The clusters that the slab touches are numbered afresh, and their totals copied. The search then
// works on small, dense arrays that stay in the CPU's cache, and sees its own moves at once.
//
// Invariant: the local totals are the frozen ones, plus the effect of this slab's moves so far.
//
// Cost: O(arcs of the nodes that are due).
#pragma once

#include <variant>

#include "base/random.hpp"
#include "leiden/cluster_numbers.hpp"
#include "leiden/lead.hpp"
#include "leiden/scattered_moves.hpp"

namespace lexcore {

template <class Objective>
class SlabSearch {
 public:
  /// For each node and arc of the largest slab.
  static constexpr u64 kBytesPerItem = 96;

  SlabSearch(const SearchGraph& graph, const Objective& objective,
             const MoveState<Objective>& state, u64 most_nodes, u64 most_arcs, Budget& budget)
      : graph_(graph),
        objective_(objective),
        state_(state),
        lists_(graph, objective, state, most_nodes, most_arcs, budget),
        slots_(budget, most_arcs, Contents::anything),
        far_arcs_(budget, most_arcs, Contents::anything),
        most_clusters_(std::min(2 * most_nodes + most_arcs, graph.nodes()) + 1),
        owners_(budget, most_nodes + most_clusters_, Contents::anything),
        numbers_(budget, most_clusters_),
        clusters_(budget, most_clusters_, Contents::anything),
        links_(budget, most_clusters_),
        touched_(budget, std::min(graph.max_degree(), most_clusters_) + 1) {}

  /// Writes each node's new label, and returns what the moves save if no other slab's interfere.
  double run(u64 slab, std::span<const u8> is_due, Random random, std::span<ClusterId> new_labels) {
    lists_.load(slab, is_due);
    if constexpr (!kKeepsCosts) {
      // A graph's clusters are few and fit in the cache, unless its nodes are many.
      was_scattered_ = state_.rule == MoveRule::any && graph_.nodes() >= most_clusters_ &&
                       lists_.are_scattered() && lists_.are_light();
      if (was_scattered_) return move_scattered(random, new_labels);
    }
    number_clusters();
    random.shuffle(lists_.queue.span().first(lists_.queued));
    const double saved = make_moves();
    for (u64 i = 0; i < lists_.count; ++i) new_labels[i] = id_of(owners_[i]);
    return saved;
  }

  /// Of the slab's node `i`, if the last run looked at it.
  [[nodiscard]] const Totals& totals_of(u64 i) const { return lists_.nodes[i].totals; }

  /// Marks the neighbours that node `i` has outside its cluster, as far as the last run knew.
  /// Returns how many they are.
  u64 mark_neighbours(u64 i, Array<u8, StorageId>& is_due) const {
    const u32 own = owners_[i];
    const auto has_other_label = [&](u64 arc) { return slots_[arc] != own; };
    const auto has_other_owner = [&](u64 arc) { return owners_[slots_[arc]] != own; };
    return was_scattered_ ? lists_.mark_neighbours(i, has_other_label, is_due)
                          : lists_.mark_neighbours(i, has_other_owner, is_due);
  }

 private:
  /// The local number of a cluster that no node may join.
  static constexpr u32 kBarred = ClusterNumbers::kNoNumber;
  /// A slab is left after this many looks at each node. More gain little while the rest is frozen.
  static constexpr u64 kMostLooks = 4;
  static constexpr u64 kAhead = 32;

  static constexpr bool kKeepsCosts = Objective::kMovesNeedExits;
  /// Links of both signs can add up to 0. So these objectives keep each doubled, with its lowest
  /// bit set once it has an arc.
  static constexpr bool kMarksLinks = std::is_same_v<Objective, PottsModel>;

  /// Hashing an arc takes as long as copying this many clusters.
  static constexpr u64 kCopiesPerArc = 2;
  /// And finding a cluster's cost as long as copying this many.
  static constexpr u64 kCopiesPerCost = 4;

  struct Cluster {
    TotalsFor<Objective> totals;
    /// Only the objectives that need exits have a cost that is worth keeping.
    [[no_unique_address]] std::conditional_t<kKeepsCosts, double, std::monostate> cost;
  };

  double move_scattered(Random random, std::span<ClusterId> new_labels) {
    random.shuffle(lists_.queue.span().first(lists_.queued));
    const ScatteredRoom room{numbers_, slots_.data(), links_.data(), touched_.data()};
    const double saved = ScatteredMoves(lists_, objective_, state_, room).run(new_labels);
    std::ranges::copy(new_labels, owners_.begin());
    return saved;
  }

  [[nodiscard]] ClusterId id_of(u32 number) const {
    return numbers_all_ ? ClusterId{number - 1} : numbers_.id_of(number);
  }

  void set_totals(u32 number, const Totals& totals) {
    clusters_[number].totals = TotalsFor<Objective>(totals);
    if constexpr (kKeepsCosts) clusters_[number].cost = objective_.cluster_cost(totals);
  }

  [[nodiscard]] double cost_of(u32 number) const {
    if constexpr (kKeepsCosts) return clusters_[number].cost;
    return 0;
  }

  static u64 unmarked(u64 link) {
    return kMarksLinks ? static_cast<u64>(static_cast<int64_t>(link) >> 1) : link;
  }

  /// Gives each arc a slot in owners_: its target's, in this slab; otherwise its cluster's.
  void number_clusters() {
    // Copying every cluster is cheaper than hashing, if they are few beside the arcs.
    const u64 cost_of_all = graph_.nodes() * (kKeepsCosts ? kCopiesPerCost : 1);
    numbers_all_ =
        graph_.nodes() < most_clusters_ && cost_of_all <= kCopiesPerArc * lists_.arc_count;
    if (numbers_all_) {
      number_all_clusters();
    } else {
      number_touched_clusters();
    }
  }

  void number_all_clusters() {
    const auto labels = state_.labels.view();
    owners_[lists_.count + kBarred] = kBarred;
    for (const ClusterId id : state_.totals.indices()) {
      owners_[lists_.count + id + 1] = id + 1;
      set_totals(id + 1, state_.totals[id].get());
    }
    for (u64 i = 0; i < lists_.count; ++i) owners_[i] = labels[lists_.node_id(i)] + 1;
    const StorageId* targets = lists_.arcs.targets.data();
    u32* slots = slots_.data();
    const auto first = static_cast<u32>(lists_.first);
    const auto count = static_cast<u32>(lists_.count);
    if (state_.rule == MoveRule::refine) {
      for (u64 arc = 0; arc < lists_.arc_count; ++arc) slots[arc] = targets[arc] - first;
      for (const u32 arc : far_arcs_.span().first(bar_other_communities()))
        slots[arc] = count + 1 + labels[targets[arc]];
      return;
    }
    for (u64 arc = 0, arcs = lists_.arc_count; arc < arcs; ++arc) {
      const u32 place = targets[arc] - first;
      const u32 far_slot = count + 1 + labels[targets[arc]];
      slots[arc] = place < count ? place : far_slot;
    }
  }

  void number_touched_clusters() {
    const StorageId* targets = lists_.arcs.targets.data();
    u32* slots = slots_.data();
    u32* far_arcs = far_arcs_.data();
    u64 far_count = 0;
    for (u64 arc = 0; arc < lists_.arc_count; ++arc) {
      slots[arc] = static_cast<u32>(targets[arc] - lists_.first);
      far_arcs[far_count] = static_cast<u32>(arc);
      far_count += static_cast<u64>(targets[arc] - lists_.first >= lists_.count);
    }

    numbers_.clear(2 * lists_.count + far_count);
    owners_[lists_.count + kBarred] = kBarred;

    const auto labels = state_.labels.view();
    numbers_.number_each(
        lists_.count, [&](u64 i) { return labels[lists_.node_id(i)]; },
        [&](u64 i, u32 number) { owners_[i] = number; });
    if (state_.rule == MoveRule::refine) far_count = bar_other_communities();
    // One loop for each kind of cache miss, so that many are under way at once.
    for (u64 k = 0; k < far_count; ++k) {
      if (k + kAhead < far_count) prefetch(&labels[targets[far_arcs[k + kAhead]]]);
      slots[far_arcs[k]] = labels[targets[far_arcs[k]]];
    }
    const auto count = static_cast<u32>(lists_.count);
    numbers_.number_each(
        far_count, [&](u64 k) { return ClusterId{slots[far_arcs[k]]}; },
        [&](u64 k, u32 number) { slots[far_arcs[k]] = count + number; });
    const auto totals = state_.totals.view();
    for (u32 number = kBarred + 1; number < numbers_.end(); ++number) {
      if (number + kAhead < numbers_.end()) prefetch(&totals[numbers_.id_of(number + kAhead)]);
      owners_[lists_.count + number] = number;
      set_totals(number, totals[numbers_.id_of(number)].get());
    }
  }

  /// Returns how many far arcs are left. A node that another thread may be moving is barred too, so
  /// that every subcommunity stays connected.
  u64 bar_other_communities() {
    const auto communities = state_.communities->view();
    const StorageId* targets = lists_.arcs.targets.data();

    u64 far_count = 0;
    for (const u32 i : lists_.queue.span().first(lists_.queued)) {
      const ClusterId own = communities[lists_.node_id(i)];
      for (u64 arc = lists_.nodes[i].first_arc, end = arc + lists_.nodes[i].degree; arc < end;
           ++arc) {
        if (arc + 2 * kAhead < lists_.arc_count) prefetch(&communities[targets[arc + 2 * kAhead]]);
        const bool is_far = targets[arc] - lists_.first >= lists_.count;
        const bool is_moving = is_far & state_.is_in_round.test(targets[arc]);
        const bool is_allowed = (communities[targets[arc]] == own) & !is_moving;
        slots_[arc] = is_allowed ? slots_[arc] : static_cast<u32>(lists_.count + kBarred);
        far_arcs_[far_count] = static_cast<u32>(arc);
        far_count += static_cast<u64>(is_allowed & is_far);
      }
    }
    return far_count;
  }

  double make_moves() {
    total_exit_ = state_.total_exit + state_.exit_beyond_edges;
    double saved = 0;
    u64 head = 0;
    for (u64 looks = kMostLooks * lists_.queued; looks > 0 && lists_.queued > 0; --looks) {
      const u32 i = lists_.queue[head & (lists_.queue.size() - 1)];
      ++head;
      --lists_.queued;
      lists_.nodes[i].is_queued = false;
      const u32 from = owners_[i];
      const double saving = move(i);
      saved += saving;
      if (saving > 0 && state_.rule != MoveRule::refine) queue_neighbours(i, from, head);
    }
    return saved;
  }

  /// After node `i` has left the cluster `from`.
  void queue_neighbours(u32 i, u32 from, u64 head) {
    const u32* slots = slots_.data() + lists_.nodes[i].first_arc;
    const u64* weights = lists_.arcs.weights.data() + lists_.nodes[i].first_arc;
    const u32* owners = owners_.data();
    const u32 to = owners[i];
    const u64 count = lists_.count;
    u64 tail = head + lists_.queued;
    for (u64 k = 0, degree = lists_.nodes[i].degree; k < degree; ++k) {
      const u32 slot = slots[k];
      if (slot >= count) continue;
      // The rest is free of branches, none of which could be predicted.
      SlabNode& other = lists_.nodes[slot];
      const auto weight = static_cast<float>(static_cast<int64_t>(weights[k]));
      other.lead += change_of_lead(owners[slot], from, to, weight);
      const bool is_queued = (other.lead < 0) & other.is_loaded & !other.is_queued;
      other.is_queued |= is_queued;
      lists_.queue[tail & (lists_.queue.size() - 1)] = slot;
      tail += static_cast<u64>(is_queued);
    }
    lists_.queued = tail - head;
  }

  /// Fills links_, and returns the clusters that have one.
  std::span<const u32> sum_links(const SlabNode& node) {
    const u32* slots = slots_.data() + node.first_arc;
    const u64* weights = lists_.arcs.weights.data() + node.first_arc;
    const u32* owners = owners_.data();
    u64* links = links_.data();
    u32* touched = touched_.data();
    u64 count = 0;
    for (u64 k = 0, degree = node.degree; k < degree; ++k) {
      const u32 cluster = owners[slots[k]];
      const u64 before = links[cluster];
      touched[count] = cluster;
      count += static_cast<u64>(before == 0);
      links[cluster] = kMarksLinks ? (before + 2 * weights[k]) | 1 : before + weights[k];
    }
    return {touched, count};
  }

  /// The cluster with the node's own id, if that is empty. No other node can be taking it.
  u32 empty_cluster_for(u32 i) {
    const u32 known = numbers_.end();
    const u32 number =
        numbers_all_ ? lists_.node_id(i) + 1 : numbers_.number_of(ClusterId{lists_.node_id(i)});
    if (!numbers_all_ && number == known)
      set_totals(number, state_.totals[numbers_.id_of(number)].get());
    return clusters_[number].totals.get().mass == 0 ? number : kBarred;
  }

  /// Makes the node's best move, and returns what it saves.
  double move(u32 i) {
    SlabNode& node = lists_.nodes[i];
    const u32 own = owners_[i];
    const bool is_alone = clusters_[own].totals.get().mass == node.totals.mass;
    if (node.degree == 0 || state_.rule == (is_alone ? MoveRule::keep_clusters : MoveRule::refine))
      return 0;

    const std::span<const u32> touched = sum_links(node);
    const u64 own_link = unmarked(links_[own]);
    const Totals rest = without(clusters_[own].totals.get(), node.totals, own_link);
    typename Objective::Joining joining(objective_, node.totals, total_exit_ + 2 * own_link);
    const double rest_cost = kKeepsCosts ? objective_.cluster_cost(rest) : 0;
    const double staying = is_alone ? 0 : joining.saving(rest, rest_cost, own_link);

    double best = staying + kLeastSaving * std::abs(to_real(node.totals.exit));
    double runner_up = 0;
    u32 choice = kBarred;
    u64 chosen_link = 0;
    for (const u32 other : touched) {
      const u64 link = unmarked(std::exchange(links_[other], 0));
      if (other == own || other == kBarred || (kMarksLinks && !is_positive(link))) continue;
      const double saving = joining.saving(clusters_[other].totals.get(), cost_of(other), link);
      runner_up = std::max(runner_up, std::min(best, saving));
      if (saving <= best) continue;
      best = saving;
      choice = other;
      chosen_link = link;
    }
    if (best < 0 && state_.rule == MoveRule::any) {
      if (const u32 empty = empty_cluster_for(i); empty != kBarred) {
        best = 0;
        choice = empty;
        chosen_link = 0;
      }
    }
    node.lead =
        Objective::kMovesNeedExits ? 0 : static_cast<float>(std::max(0.0, best - runner_up));
    if (choice == kBarred) return 0;

    clusters_[own].totals = TotalsFor<Objective>(rest);
    if constexpr (kKeepsCosts) clusters_[own].cost = rest_cost;
    set_totals(choice, joined(clusters_[choice].totals.get(), node.totals, chosen_link));
    total_exit_ += 2 * own_link - 2 * chosen_link;
    owners_[i] = choice;
    return best - staying;
  }

  const SearchGraph& graph_;
  const Objective& objective_;
  const MoveState<Objective>& state_;

  SlabLists<Objective> lists_;
  Array<u32> slots_;
  Array<u32> far_arcs_;  ///< Those whose targets are in other slabs.

  u64 most_clusters_;
  Array<u32> owners_;  ///< The local cluster of each node of the slab, then each cluster itself.
  ClusterNumbers numbers_;
  Array<Cluster> clusters_;
  bool was_scattered_ = false;  ///< If so, slots_ and owners_ hold labels.
  bool numbers_all_ = false;    ///< If so, a local number is one more than its cluster's id.
  u64 total_exit_ = 0;
  Array<u64> links_;  ///< By local cluster; all 0 between moves.
  Array<u32> touched_;
};

}  // namespace lexcore
