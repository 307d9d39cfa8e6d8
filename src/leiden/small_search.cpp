#include "leiden/small_search.hpp"

#include <numeric>

#include "base/cancellation.hpp"
#include "leiden/effort.hpp"
#include "leiden/lead.hpp"

namespace lexcore {
namespace {

constexpr u64 kItemsPerNode = 4;

/// A saving this small beside a node's link may be the rounding of floats.
constexpr double kRoundingMargin = 1e-6;

float as_float(u64 weight) { return static_cast<float>(static_cast<int64_t>(weight)); }

/// The weight from one node, or one cluster, to each cluster that it has an arc to. Weights of
/// both signs can add up to 0, so a general sum is doubled, with its lowest bit set.
template <bool kIsGeneral>
struct Links {
  void add(u32 cluster, float weight) {
    // Free of branches: whether a cluster is new cannot be predicted.
    const int64_t before = sums[cluster];
    const auto amount = static_cast<int64_t>(weight);
    touched[count] = cluster;
    count += static_cast<u32>(before == 0);
    sums[cluster] = kIsGeneral ? (before + 2 * amount) | 1 : before + amount;
  }
  [[nodiscard]] std::span<const u32> clusters() const { return {touched, count}; }
  [[nodiscard]] double to(u32 cluster) const {
    return static_cast<double>(kIsGeneral ? sums[cluster] >> 1 : sums[cluster]);
  }
  // NOLINTNEXTLINE(readability-make-member-function-const): it clears the sum.
  double take(u32 cluster) {
    const double sum = to(cluster);
    sums[cluster] = 0;
    return sum;
  }

  int64_t* sums;
  u32* touched;
  u32 count = 0;
};

struct RealMasses {
  RealMasses operator+(const RealMasses& other) const {
    return {mass + other.mass, counter_mass + other.counter_mass};
  }
  RealMasses operator-(const RealMasses& other) const {
    return {mass - other.mass, counter_mass - other.counter_mass};
  }

  double mass = 0;
  double counter_mass = 0;
};

/// The masses of nodes or of clusters, in two arrays. The second is used only if it is general.
template <bool kIsGeneral, class Real = double>
struct MassColumns {
  RealMasses operator[](u32 i) const { return {masses[i], kIsGeneral ? counter_masses[i] : 0}; }
  void set(u32 i, const RealMasses& value) const {
    masses[i] = value.mass;
    if (kIsGeneral) counter_masses[i] = value.counter_mass;
  }
  void add(u32 i, const RealMasses& more) const { set(i, (*this)[i] + more); }

  Real* masses;
  Real* counter_masses;
};

template <bool kIsGeneral>
MassColumns<kIsGeneral, const double> masses_in(const SmallGraph& graph) {
  return {graph.masses.data(), graph.counter_masses.data()};
}

/// The weight that chance puts between one node and others.
template <bool kIsGeneral>
class Chance {
 public:
  Chance(const PottsModel& model, const RealMasses& node)
      : rates_(kIsGeneral ? model.rates_of(node.mass, node.counter_mass)
                          : PottsModel::Rates{model.chance * node.mass, 0}) {}

  [[nodiscard]] double with(const RealMasses& other) const {
    if (!kIsGeneral) return rates_.per_mass * other.mass;
    return rates_.per_mass * other.mass + rates_.per_counter_mass * other.counter_mass;
  }
  /// A bound on the size of both terms of that.
  [[nodiscard]] double most_with(const RealMasses& other) const {
    return (std::abs(rates_.per_mass) + std::abs(rates_.per_counter_mass)) * other.mass;
  }

 private:
  PottsModel::Rates rates_;
};

struct Choice {
  u32 cluster;
  double saving;
  double runner_up = 0;  ///< The next best saving. An empty cluster saves 0.
};

/// The cluster that saves most, if that is more than `best` does. It clears the links.
template <bool kIsGeneral>
Choice best_cluster(Links<kIsGeneral>& links, MassColumns<kIsGeneral> masses,
                    Chance<kIsGeneral> chance, Choice best) {
  links.take(best.cluster);
  for (const u32 cluster : links.clusters()) {
    const double link = links.take(cluster);
    if (kIsGeneral && link <= 0) continue;
    const double saving = link - chance.with(masses[cluster]);
    best.runner_up = std::max(best.runner_up, std::min(best.saving, saving));
    best.cluster = saving > best.saving ? cluster : best.cluster;
    best.saving = std::max(best.saving, saving);
  }
  return best;
}

}  // namespace

u64 small_items(const SearchGraph& graph) { return graph.arcs() + kItemsPerNode * graph.nodes(); }

SmallGraph::SmallGraph(GraphKind kind, u64 node_count, u64 most_arcs, Budget& budget)
    : nodes(static_cast<u32>(node_count)),
      starts(budget, nodes + 1),
      targets(budget, most_arcs, Contents::anything),
      masses(budget, nodes) {
  if (kind != GraphKind::undirected) counter_masses = {budget, nodes};
}

SmallGraph::SmallGraph(const SearchGraph& graph, Budget& budget)
    : SmallGraph(graph.kind(), graph.nodes(), graph.arcs(), budget) {
  ListCursor cursor(graph, budget);
  for (u64 slab = 0; slab < graph.slabs(); ++slab) {
    cursor.for_each(slab, [&](const NodeArcs& list) {
      const u32 first = starts[list.node];
      const auto count = static_cast<u32>(list.targets.size());
      std::ranges::copy(list.targets, targets.begin() + first);
      if (has_unit_weights() && (list.totals.exit != count || graph.is_signed()))
        weights = {budget, targets.size(), 1};
      if (!has_unit_weights())
        std::transform(list.weights, list.weights + count, weights.begin() + first, as_float);
      starts[list.node + 1] = first + count;
      masses[list.node] = to_real(list.totals.mass);
      if (!counter_masses.empty()) counter_masses[list.node] = to_real(list.totals.counter_mass);
    });
  }
}

SmallSearch::SmallSearch(const SmallGraph& graph, const PottsModel& model, Budget& budget)
    : graph_(graph),
      model_(model),
      budget_(budget),
      communities_(budget, graph.nodes, Contents::anything),
      subcommunities_(budget, graph.nodes, Contents::anything),
      queue_(budget, std::bit_ceil(graph.nodes)),
      is_due_(budget, graph.nodes, Contents::anything),
      leads_(budget, graph.nodes),
      masses_(budget, graph.nodes, Contents::anything),
      counter_masses_(budget, graph.counter_masses.size()),
      counts_(budget, graph.nodes + 1),
      links_(budget, graph.nodes),
      touched_(budget, graph.nodes + 1),
      spare_(budget, graph.nodes, Contents::anything) {}

void SmallSearch::shuffle_queue(u32 nodes, Random& random) {
  std::iota(queue_.begin(), queue_.begin() + nodes, 0);
  random.shuffle(queue_.span().first(nodes));
}

u32 SmallSearch::renumber(Array<u32>& labels, u32 nodes) {
  std::fill_n(spare_.begin(), nodes, kNone);
  u32 count = 0;
  for (u32& label : labels.span().first(nodes)) {
    if (spare_[label] == kNone) spare_[label] = count++;
    label = spare_[label];
  }
  return count;
}

// The queue is a ring. A node is queued again once its neighbours' moves have used up its lead.
template <bool kIsGeneral>
void SmallSearch::move_nodes(const SmallGraph& graph, bool looks_twice, Random& random) {
  const u32 nodes = graph.nodes;
  u32* labels = communities_.data();
  const auto node_masses = masses_in<kIsGeneral>(graph);
  const MassColumns<kIsGeneral> masses{masses_.data(), counter_masses_.data()};
  for (u32 cluster = 0; cluster < nodes; ++cluster) masses.set(cluster, {});
  std::fill_n(counts_.begin(), nodes, 0);
  for (u32 node = 0; node < nodes; ++node) {
    masses.add(labels[node], node_masses[node]);
    ++counts_[labels[node]];
  }
  u32 empty_clusters = 0;
  for (u32 cluster = 0; cluster < nodes; ++cluster) {
    if (counts_[cluster] == 0) spare_[empty_clusters++] = cluster;
  }
  shuffle_queue(nodes, random);
  std::fill_n(is_due_.begin(), nodes, 1);

  u32* queue = queue_.data();
  u8* is_due = is_due_.data();
  float* leads = leads_.data();
  const u32 ring_mask = std::bit_ceil(nodes) - 1;
  for (u32 head = 0, tail = nodes; head != tail; ++head) {
    const u32 node = queue[head & ring_mask];
    const bool is_first_look = looks_twice && head < nodes;
    if (is_first_look) {
      queue[tail++ & ring_mask] = node;
    } else {
      is_due[node] = 0;
    }
    Links<kIsGeneral> links{links_.data(), touched_.data()};
    graph.for_each_arc(node, [&](u32 other, float weight) { links.add(labels[other], weight); });

    const u32 own = labels[node];
    const RealMasses mass = node_masses[node];
    const Chance<kIsGeneral> chance(model_, mass);
    const RealMasses rest = counts_[own] == 1 ? RealMasses() : masses[own] - mass;
    const double own_link = links.to(own);
    const double margin = kRoundingMargin * (std::abs(own_link) + chance.most_with(rest + mass));
    Choice choice =
        best_cluster(links, masses, chance, {own, own_link - chance.with(rest) + margin});
    if (choice.saving < 0) choice.cluster = spare_[--empty_clusters];
    leads[node] = static_cast<float>(std::max(0.0, choice.saving - choice.runner_up));
    if (choice.cluster == own) continue;

    labels[node] = choice.cluster;
    masses.set(own, rest);
    masses.add(choice.cluster, mass);
    ++counts_[choice.cluster];
    --counts_[own];
    if (counts_[own] == 0) spare_[empty_clusters++] = own;
    if (is_first_look) continue;
    graph.for_each_arc(node, [&](u32 other, float weight) {
      // Free of branches, none of which could be predicted.
      const float lead = leads[other] + change_of_lead(labels[other], own, choice.cluster, weight);
      const u32 is_queued = static_cast<u32>(lead < 0) & (is_due[other] ^ 1U);
      leads[other] = lead;
      is_due[other] = static_cast<u8>(is_due[other] | is_queued);
      queue[tail & ring_mask] = other;
      tail += is_queued;
    });
  }
}

// Each node that is still alone joins the best subcommunity of its own community.
template <bool kIsGeneral>
void SmallSearch::refine(const SmallGraph& graph, Random& random) {
  const u32* communities = communities_.data();
  u32* labels = subcommunities_.data();
  std::iota(labels, labels + graph.nodes, 0);
  const auto node_masses = masses_in<kIsGeneral>(graph);
  const MassColumns<kIsGeneral> masses{masses_.data(), counter_masses_.data()};
  for (u32 node = 0; node < graph.nodes; ++node) masses.set(node, node_masses[node]);
  std::fill_n(is_due_.begin(), graph.nodes, 1);
  shuffle_queue(graph.nodes, random);

  for (const u32 node : queue_.span().first(graph.nodes)) {
    if (is_due_[node] == 0) continue;
    // Arcs that leave the community are counted to the node itself, and then dropped.
    Links<kIsGeneral> links{links_.data(), touched_.data()};
    graph.for_each_arc(node, [&](u32 other, float weight) {
      const u32 label = labels[other];
      links.add(communities[other] == communities[node] ? label : node, weight);
    });
    const RealMasses mass = node_masses[node];
    const u32 chosen = best_cluster(links, masses, {model_, mass}, {node, 0}).cluster;
    if (chosen == node) continue;
    labels[node] = chosen;
    masses.add(chosen, mass);
    is_due_[chosen] = 0;
  }
}

template <bool kIsGeneral>
void SmallSearch::contract(const SmallGraph& graph, u32 count, SmallGraph& coarse) {
  const u32* labels = subcommunities_.data();
  Array<u32>& members = queue_;
  Array<u32>& ends = counts_;
  std::fill_n(ends.begin(), count, 0);
  for (u32 node = 0; node < graph.nodes; ++node) ++ends[labels[node]];
  exclusive_sums(ends.span().first(count));
  for (u32 node = 0; node < graph.nodes; ++node) members[ends[labels[node]]++] = node;

  coarse.nodes = count;
  coarse.starts.ensure(budget_, count + 1);
  coarse.masses.ensure(budget_, count);
  if (kIsGeneral) coarse.counter_masses.ensure(budget_, count);
  const auto node_masses = masses_in<kIsGeneral>(graph);
  const MassColumns<kIsGeneral> masses{coarse.masses.data(), coarse.counter_masses.data()};
  const u64 most_arcs = std::min<u64>(graph.starts[graph.nodes], u64{count} * count) + 1;
  coarse.targets.ensure(budget_, most_arcs, Contents::anything);
  coarse.weights.ensure(budget_, most_arcs, Contents::anything);
  u32 arcs = 0;
  for (u32 cluster = 0, member = 0; cluster < count; ++cluster) {
    Links<kIsGeneral> links{links_.data(), touched_.data()};
    RealMasses mass;
    for (; member < ends[cluster]; ++member) {
      mass = mass + node_masses[members[member]];
      graph.for_each_arc(members[member],
                         [&](u32 other, float weight) { links.add(labels[other], weight); });
    }
    for (const u32 other : links.clusters()) {
      coarse.targets[arcs] = StorageId{other};
      coarse.weights[arcs] = static_cast<float>(links.take(other));
      arcs += static_cast<u32>(other != cluster);
    }
    masses.set(cluster, mass);
    coarse.starts[cluster + 1] = arcs;
  }
}

void SmallSearch::settle_nodes(PartitionOf<StorageId>& partition, Random& random) {
  const std::span<u32> labels(as_words(partition.labels.data()), graph_.nodes);
  std::ranges::copy(labels, communities_.begin());
  if (graph_.counter_masses.empty()) {
    move_nodes<false>(graph_, false, random);
  } else {
    move_nodes<true>(graph_, false, random);
  }
  partition.clusters = renumber(communities_, graph_.nodes);
  std::ranges::copy(communities_, labels.begin());
}

double SmallSearch::cost_of_nodes(const SmallGraph& graph) const {
  double cost = 0;
  for (u32 node = 0; node < graph.nodes; ++node) {
    const RealMasses mass{graph.masses[node],
                          graph.counter_masses.empty() ? 0 : graph.counter_masses[node]};
    cost += Chance<true>(model_, mass).with(mass);
    graph.for_each_arc(node, [&](u32, float weight) { cost += weight; });
  }
  return cost / 2;
}

double SmallSearch::make_pass(PartitionOf<StorageId>& partition, bool refines, Random& random) {
  throw_if_cancelled();
  return graph_.counter_masses.empty() ? make_pass<false>(partition, refines, random)
                                       : make_pass<true>(partition, refines, random);
}

template <bool kIsGeneral>
double SmallSearch::make_pass(PartitionOf<StorageId>& partition, bool refines, Random& random) {
  const std::span<u32> node_of(as_words(partition.labels.data()), graph_.nodes);
  std::ranges::copy(node_of, communities_.begin());
  std::iota(node_of.begin(), node_of.end(), 0);

  const SmallGraph* graph = &graph_;
  for (size_t depth = 0;; ++depth) {
    const u32 nodes = graph->nodes;
    // From single nodes, nearly every node moves, and uses up its neighbours' leads.
    move_nodes<kIsGeneral>(*graph, !refines && depth == 0, random);
    const u32 communities = renumber(communities_, nodes);
    if (communities == nodes) break;
    if (communities == 1 && !refines) {
      RealMasses all;
      for (u32 node = 0; node < nodes; ++node) all = all + masses_in<kIsGeneral>(*graph)[node];
      std::ranges::fill(node_of, 0);
      partition.clusters = 1;
      return Chance<kIsGeneral>(model_, all).with(all) / 2;
    }

    u32 count = nodes;
    if (refines) {
      refine<kIsGeneral>(*graph, random);
      count = renumber(subcommunities_, nodes);
    }
    if (!shrinks_enough(nodes, count, communities)) {
      std::copy_n(communities_.begin(), nodes, subcommunities_.begin());
      count = communities;
    }
    for (u32& node : node_of) node = subcommunities_[node];
    // A subcommunity's number is at most its first node's, so nothing needed is overwritten.
    for (u32 node = 0; node < nodes; ++node)
      communities_[subcommunities_[node]] = communities_[node];
    contract<kIsGeneral>(*graph, count, coarse_[depth % 2]);
    graph = &coarse_[depth % 2];
  }
  partition.clusters = graph->nodes;
  return cost_of_nodes(*graph);
}

}  // namespace lexcore
