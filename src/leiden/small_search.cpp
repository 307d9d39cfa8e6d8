#include "leiden/small_search.hpp"

#include <numeric>

#include "base/cancellation.hpp"
#include "leiden/effort.hpp"

namespace lexcore {
namespace {

constexpr u64 kItemsPerNode = 4;

/// A saving this small beside a node's link may be the rounding of floats.
constexpr double kRoundingMargin = 1e-6;

/// The weight from one node, or one cluster, to each cluster that it has an arc to.
struct Links {
  void add(u32 cluster, float weight) {
    // Free of branches: whether a cluster is new cannot be predicted.
    const double before = sums[cluster];
    touched[count] = cluster;
    count += static_cast<u32>(before == 0);
    sums[cluster] = before + weight;
  }
  [[nodiscard]] std::span<const u32> clusters() const { return {touched, count}; }
  // NOLINTNEXTLINE(readability-make-member-function-const): it clears the sum.
  double take(u32 cluster) { return std::exchange(sums[cluster], 0); }

  double* sums;
  u32* touched;
  u32 count = 0;
};

struct Choice {
  u32 cluster;
  double saving;
};

/// The cluster that saves most, if that is more than `best` does. It clears the links.
Choice best_cluster(Links& links, const double* masses, double chance, Choice best) {
  for (const u32 cluster : links.clusters()) {
    const double saving = links.take(cluster) - chance * masses[cluster];
    if (saving > best.saving) best = {cluster, saving};
  }
  return best;
}

}  // namespace

u64 small_items(const SearchGraph& graph) { return graph.arcs() + kItemsPerNode * graph.nodes(); }

SmallGraph::SmallGraph(const SearchGraph& graph, Budget& budget)
    : nodes(static_cast<u32>(graph.nodes())),
      starts(budget, nodes + 1),
      arcs(budget, graph.arcs()),
      masses(budget, nodes) {
  ListCursor cursor(graph, budget);
  Arc* next = arcs.data();
  for (u64 slab = 0; slab < graph.slabs(); ++slab) {
    cursor.for_each(slab, [&](const NodeArcs& list) {
      for (u64 k = 0; k < list.targets.size(); ++k)
        *next++ = {list.targets[k], static_cast<float>(static_cast<int64_t>(list.weights[k]))};
      starts[list.node + 1] = static_cast<u32>(next - arcs.data());
      masses[list.node] = to_real(list.totals.mass);
    });
  }
}

SmallSearch::SmallSearch(const SmallGraph& graph, const PottsModel& model, Budget& budget)
    : graph_(graph),
      chance_(model.chance),
      budget_(budget),
      communities_(budget, graph.nodes),
      subcommunities_(budget, graph.nodes),
      queue_(budget, graph.nodes),
      is_due_(budget, graph.nodes),
      masses_(budget, graph.nodes),
      counts_(budget, graph.nodes + 1),
      links_(budget, graph.nodes),
      touched_(budget, graph.nodes + 1),
      spare_(budget, graph.nodes) {}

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

// The queue is a ring. A node that moves queues the neighbours that it leaves behind.
void SmallSearch::move_nodes(const SmallGraph& graph, Random& random) {
  const u32 nodes = graph.nodes;
  u32* labels = communities_.data();
  double* masses = masses_.data();
  std::fill_n(masses, nodes, 0);
  std::fill_n(counts_.begin(), nodes, 0);
  for (u32 node = 0; node < nodes; ++node) {
    masses[labels[node]] += graph.masses[node];
    ++counts_[labels[node]];
  }
  u32 empty_clusters = 0;
  for (u32 cluster = 0; cluster < nodes; ++cluster) {
    if (counts_[cluster] == 0) spare_[empty_clusters++] = cluster;
  }
  shuffle_queue(nodes, random);
  std::fill_n(is_due_.begin(), nodes, 1);

  const auto after = [nodes](u32 place) { return place + 1 == nodes ? 0 : place + 1; };
  for (u32 head = 0, tail = 0, queued = nodes; queued > 0; --queued) {
    const u32 node = queue_[head];
    head = after(head);
    is_due_[node] = 0;
    Links links{links_.data(), touched_.data()};
    for (const auto& arc : graph.arcs_of(node)) links.add(labels[arc.target], arc.weight);

    const u32 own = labels[node];
    const double mass = graph.masses[node];
    const double chance = chance_ * mass;
    const double rest = counts_[own] == 1 ? 0 : masses[own] - mass;
    const double margin = kRoundingMargin * (links_[own] + chance * (rest + mass));
    Choice choice =
        best_cluster(links, masses, chance, {own, links_[own] - chance * rest + margin});
    if (choice.saving < 0) choice.cluster = spare_[--empty_clusters];
    if (choice.cluster == own) continue;

    labels[node] = choice.cluster;
    masses[own] = rest;
    masses[choice.cluster] += mass;
    ++counts_[choice.cluster];
    --counts_[own];
    if (counts_[own] == 0) spare_[empty_clusters++] = own;
    for (const auto& arc : graph.arcs_of(node)) {
      if (is_due_[arc.target] != 0 || labels[arc.target] == choice.cluster) continue;
      is_due_[arc.target] = 1;
      queue_[tail] = arc.target;
      tail = after(tail);
      ++queued;
    }
  }
}

// Each node that is still alone joins the best subcommunity of its own community.
void SmallSearch::refine(const SmallGraph& graph, Random& random) {
  const u32* communities = communities_.data();
  u32* labels = subcommunities_.data();
  std::iota(labels, labels + graph.nodes, 0);
  std::copy_n(graph.masses.begin(), graph.nodes, masses_.begin());
  std::fill_n(is_due_.begin(), graph.nodes, 1);
  shuffle_queue(graph.nodes, random);

  for (const u32 node : queue_.span().first(graph.nodes)) {
    if (is_due_[node] == 0) continue;
    // Arcs that leave the community are counted to the node itself, and then dropped.
    Links links{links_.data(), touched_.data()};
    for (const auto& arc : graph.arcs_of(node)) {
      const u32 label = labels[arc.target];
      links.add(communities[arc.target] == communities[node] ? label : node, arc.weight);
    }
    links.take(node);
    const double mass = graph.masses[node];
    const u32 chosen = best_cluster(links, masses_.data(), chance_ * mass, {node, 0}).cluster;
    if (chosen == node) continue;
    labels[node] = chosen;
    masses_[chosen] += mass;
    is_due_[chosen] = 0;
  }
}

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
  coarse.arcs.ensure(budget_, graph.starts[graph.nodes] + 1);
  u32 arcs = 0;
  for (u32 cluster = 0, member = 0; cluster < count; ++cluster) {
    Links links{links_.data(), touched_.data()};
    double mass = 0;
    for (; member < ends[cluster]; ++member) {
      mass += graph.masses[members[member]];
      for (const auto& arc : graph.arcs_of(members[member]))
        links.add(labels[arc.target], arc.weight);
    }
    for (const u32 other : links.clusters()) {
      coarse.arcs[arcs] = {other, static_cast<float>(links.take(other))};
      arcs += static_cast<u32>(other != cluster);
    }
    coarse.masses[cluster] = mass;
    coarse.starts[cluster + 1] = arcs;
  }
}

double SmallSearch::cost_of_nodes(const SmallGraph& graph) const {
  double cost = 0;
  for (u32 node = 0; node < graph.nodes; ++node) {
    cost += chance_ * graph.masses[node] * graph.masses[node];
    for (const auto& arc : graph.arcs_of(node)) cost += arc.weight;
  }
  return cost / 2;
}

double SmallSearch::make_pass(PartitionOf<StorageId>& partition, bool refines, Random& random) {
  throw_if_cancelled();
  const std::span<u32> node_of(as_words(partition.labels.data()), graph_.nodes);
  std::ranges::copy(node_of, communities_.begin());
  std::iota(node_of.begin(), node_of.end(), 0);

  const SmallGraph* graph = &graph_;
  for (size_t depth = 0;; ++depth) {
    const u32 nodes = graph->nodes;
    move_nodes(*graph, random);
    const u32 communities = renumber(communities_, nodes);
    if (communities == nodes) break;
    if (communities == 1 && !refines) {
      const double mass = std::accumulate(graph_.masses.begin(), graph_.masses.end(), 0.0);
      std::ranges::fill(node_of, 0);
      partition.clusters = 1;
      return chance_ * mass * mass / 2;
    }

    u32 count = nodes;
    if (refines) {
      refine(*graph, random);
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
    contract(*graph, count, coarse_[depth % 2]);
    graph = &coarse_[depth % 2];
  }
  partition.clusters = graph->nodes;
  return cost_of_nodes(*graph);
}

}  // namespace lexcore
