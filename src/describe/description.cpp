#include "describe/description.hpp"

#include <cmath>

#include "base/compensated_sum.hpp"
#include "quality/measures.hpp"
#include "storage/external_sorter.hpp"

namespace lexcore {
namespace {

/// The weight of one vertex's edges, inside its cluster and outside.
struct WeightSplit {
  double inside;
  double outside;
};

/// A vertex's list, with each neighbour replaced by its cluster.
template <class Weights>
struct ClusterList {
  StorageId vertex;
  ClusterId own;
  std::span<const u32> clusters;
  [[no_unique_address]] Weights weights;

  [[nodiscard]] WeightSplit split() const {
    decltype(weights[0]) inside = 0;
    decltype(weights[0]) outside = 0;
    for (u64 k = 0; k < clusters.size(); ++k) {
      inside += clusters[k] == own ? weights[k] : 0;
      outside += clusters[k] == own ? 0 : weights[k];
    }
    return {static_cast<double>(inside), static_cast<double>(outside)};
  }
};

/// Calls `visit(list, worker)` with the ClusterList of every vertex, on the scanner's threads.
template <class Weights, class Visit>
void scan_cluster_lists(Scanner& scanner, const PartitionOf<StorageId>& partition,
                        const Visit& visit) {
  const auto labels = partition.labels.view();
  scanner.lists([&](const Lists& lists, unsigned worker) {
    // In place, and in a loop of its own, so that the cache misses of a whole slab overlap.
    for (StorageId& target : std::span(lists.targets, lists.arcs()))
      target = StorageId{labels[target]};
    for (u64 i = 0; i < lists.count(); ++i) {
      const NeighbourList<Weights> list = lists.list<Weights>(i);
      const std::span<const u32> clusters(as_words(list.targets.data()), list.targets.size());
      visit(ClusterList<Weights>{lists.vertex(i), labels[lists.vertex(i)], clusters, list.weights},
            worker);
    }
  });
}

void require_finite_weight(double sum, const GraphFile& graph) {
  if (!std::isfinite(sum))
    fail("{}: the weights are too large to add up; scale them down", graph.file().name());
}

/// Calls `visit` with the place of each arc that leads to a community with a higher number.
template <class Weights, class Visit>
void for_each_upward_arc(const ClusterList<Weights>& list, u64 communities, const Visit& visit) {
  // The places are first gathered without a branch, which could not be predicted.
  std::array<u32, 256> places;
  for (u64 begin = 0; begin < list.clusters.size(); begin += places.size()) {
    const u64 end = std::min(begin + places.size(), list.clusters.size());
    u64 count = 0;
    for (u64 k = begin; k < end; ++k) {
      places[count] = static_cast<u32>(k);
      count += static_cast<u64>(list.clusters[k] > list.own) &
               static_cast<u64>(list.clusters[k] < communities);
    }
    for (u64 i = 0; i < count; ++i) visit(places[i]);
  }
}

/// An edge between communities as a sort key: the pair and, if weights count, the weight.
template <class Weights>
struct LinkKey {
  using Key = u64;
  static Key make(u64 pair, u64 /*weight*/) { return pair; }
  static u64 pair(Key key) { return key; }
  static double weight(Key /*key*/) { return 1; }
};

template <>
struct LinkKey<StoredWeights> {
  using Key = Wide;
  static Key make(u64 pair, double weight) { return {std::bit_cast<u64>(weight), pair}; }
  static u64 pair(const Key& key) { return key.high; }
  static double weight(const Key& key) { return std::bit_cast<double>(key.low); }
};

/// Calls `on_list` with each vertex's list on any thread, and then `on_link` with each link.
template <class Weights, class OnList, class OnLink>
void sum_links(const PartitionedGraph& subject, Resources& resources, const OnList& on_list,
               const OnLink& on_link) {
  using Coding = LinkKey<Weights>;
  using Key = typename Coding::Key;
  const GraphFile& graph = subject.graph;
  Budget& budget = resources.budget;
  resources.monitor.begin("describe", graph.arcs(), "arcs");
  const u64 room = saturating_sub(budget.available(), graph.adjacency().scan_reserve(budget));
  ExternalSorter<Key> sorter(resources, room, graph.edges(), resources.threads());
  {
    Scanner scanner(graph.adjacency(), resources);
    const auto push_edges = [&](const ClusterList<Weights>& list, unsigned worker) {
      on_list(list);
      for_each_upward_arc(list, subject.communities, [&](u32 k) {
        sorter.push(worker, Coding::make(pack(list.own, list.clusters[k]), list.weights[k]));
      });
    };
    scan_cluster_lists<Weights>(scanner, subject.partition, push_edges);
  }

  resources.monitor.begin("add up links", 0, "edges");
  u64 pair = 0;
  double weight = 0;  // Edges weigh more than 0, so this is 0 only before the first.
  const auto finish_link = [&] {
    require_finite_weight(weight, graph);
    if (weight > 0) on_link(LinkRow{high_half(pair), low_half(pair), weight});
    weight = 0;
  };
  sorter.drain({[&](std::span<const Key> keys) {
    for (const Key& key : keys) {
      if (Coding::pair(key) != pair) finish_link();
      pair = Coding::pair(key);
      weight += Coding::weight(key);
    }
    resources.monitor.advance(keys.size());
  }});
  finish_link();
}

/// Finds the nearest community of each row, and returns the split of each vertex's weight.
template <class Weights>
Array<WeightSplit, StorageId> scan_communities(const PartitionedGraph& subject,
                                               Array<CommunityRow, ClusterId>& rows,
                                               Resources& resources) {
  Array<WeightSplit, StorageId> splits(resources.budget, subject.graph.vertices());
  Array<double, ClusterId> heaviest(resources.budget, rows.size());
  // A community's links arrive in the order of their other ends, so the lowest wins a tie.
  const auto offer = [&](ClusterId community, u32 other, double weight) {
    if (weight <= heaviest[community]) return;
    heaviest[community] = weight;
    rows[community].nearest = other;
  };
  sum_links<Weights>(
      subject, resources,
      [&](const ClusterList<Weights>& list) { splits[list.vertex] = list.split(); },
      [&](const LinkRow& link) {
        offer(ClusterId{link.source}, link.target, link.weight);
        offer(ClusterId{link.target}, link.source, link.weight);
      });
  return splits;
}

/// Fills in what follows from the vertices' weights: all but `nearest`.
void add_up_members(const PartitionedGraph& subject, const Array<WeightSplit, StorageId>& splits,
                    Array<CommunityRow, ClusterId>& rows, Budget& budget) {
  const Array<CanonicalId, StorageId> canonical = subject.graph.canonical_ids(budget);
  // Until the end, the leaders are storage ids.
  const auto leads = [&](StorageId vertex, u32 leader) {
    if (leader == kAbsent) return true;
    const StorageId other{leader};
    if (splits[vertex].inside != splits[other].inside)
      return splits[vertex].inside > splits[other].inside;
    return canonical[vertex] < canonical[other];
  };
  CompensatedSum volume;
  u64 with_edges = 0;
  Array<u32, ClusterId> members_with_edges(budget, rows.size());
  for (const StorageId v : splits.indices()) {
    const double weight = splits[v].inside + splits[v].outside;
    volume.add(weight);
    with_edges += weight > 0 ? 1 : 0;
    const ClusterId c = subject.partition.labels[v];
    if (c >= subject.communities) continue;
    members_with_edges[c] += weight > 0 ? 1 : 0;
    CommunityRow& row = rows[c];
    ++row.size;
    row.inside += splits[v].inside / 2;
    row.outside += splits[v].outside;
    if (!leads(v, row.leaders.back())) continue;
    row.leaders.back() = v;
    for (size_t i = kMostLeaders - 1; i > 0 && leads(v, row.leaders[i - 1]); --i)
      std::swap(row.leaders[i], row.leaders[i - 1]);
  }
  require_finite_weight(volume.value(), subject.graph);

  for (const ClusterId c : rows.indices()) {
    CommunityRow& row = rows[c];
    row.cluster = c;
    for (VertexId& leader : row.leaders) {
      if (leader != kAbsent) leader = canonical[StorageId{leader}];
    }
    // A difference of rounded sums cannot tell whether any volume is left, but the counts can.
    const bool holds_all = members_with_edges[c] == with_edges;
    const double own = 2 * row.inside + row.outside;
    const double rest = holds_all ? 0 : std::max(row.outside, volume.value() - own);
    row.conductance = conductance_of(row.outside, own, rest).value_or(NAN);
  }
}

/// One thread's hash table, which adds up a vertex's weights by community. A list uses only as
/// much of it as its length calls for, so a hub does not slow the vertices after it.
class SecondFinder {
 public:
  explicit SecondFinder(Budget& budget) : budget_(budget) {}

  /// The other community with most of the vertex's weight, and that weight.
  template <class Weights>
  std::pair<u32, double> find(const ClusterList<Weights>& list, u64 communities) {
    const u64 degree = list.clusters.size();
    const u64 slot_count = std::bit_ceil(std::max(kFewestSlots, degree + degree / 2));
    slots_.ensure(budget_, slot_count);
    sums_.ensure(budget_, round_up(degree, kPage));
    const std::span<u32> slots = slots_.span().first(slot_count);
    std::ranges::fill(slots, kNone);
    const int shift = std::countl_zero(slot_count - 1);

    u32 second = kAbsent;
    double most = 0;
    for (u32 k = 0; k < degree; ++k) {
      const u32 community = list.clusters[k];
      if (community == list.own || community >= communities) continue;
      u64 at = community * kGoldenRatio >> shift;
      while (slots[at] != kNone && list.clusters[slots[at]] != community)
        at = (at + 1) & (slot_count - 1);
      if (slots[at] == kNone) slots[at] = k;
      sums_[k] = 0;
      const double sum = sums_[slots[at]] += static_cast<double>(list.weights[k]);
      if (sum < most || (sum == most && community > second)) continue;
      second = community;
      most = sum;
    }
    return {second, most};
  }

 private:
  static constexpr u64 kFewestSlots = 256;
  static constexpr u64 kGoldenRatio = 0x9e3779b97f4a7c15;  ///< For Fibonacci hashing.

  Budget& budget_;
  Array<u32> slots_;    ///< The place in the list of a community's first arc, or kNone.
  Array<double> sums_;  ///< By that place.
};

template <class Weights>
Array<VertexRow, CanonicalId> scan_vertices(const PartitionedGraph& subject, Resources& resources) {
  const GraphFile& graph = subject.graph;
  Budget& budget = resources.budget;
  resources.monitor.begin("describe", graph.arcs(), "arcs");
  const Array<CanonicalId, StorageId> canonical = graph.canonical_ids(budget);
  Array<VertexRow, CanonicalId> rows(budget, graph.vertices());
  Scanner scanner(graph.adjacency(), resources);
  std::vector<PerWorker<SecondFinder>> finders;
  for (unsigned i = 0; i < scanner.threads(); ++i) finders.emplace_back(budget);
  const auto fill_row = [&](const ClusterList<Weights>& list, unsigned worker) {
    VertexRow& row = rows[canonical[list.vertex]];
    row = {.cluster = list.own, .degree = static_cast<u32>(list.clusters.size())};
    if (list.clusters.empty()) return;
    const auto [inside, outside] = list.split();
    const double total = inside + outside;
    require_finite_weight(total, graph);
    const auto [second, weight] = finders[worker].find(list, subject.communities);
    row.share = inside / total;
    row.second = second;
    row.second_share = weight / total;
  };
  scan_cluster_lists<Weights>(scanner, subject.partition, fill_row);
  return rows;
}

}  // namespace

Array<CommunityRow, ClusterId> community_rows(const PartitionedGraph& subject,
                                              Resources& resources) {
  CommunityRow blank;
  blank.leaders.fill(kAbsent);
  Array<CommunityRow, ClusterId> rows(resources.budget, subject.communities, blank);
  const Array<WeightSplit, StorageId> splits =
      subject.weighted ? scan_communities<StoredWeights>(subject, rows, resources)
                       : scan_communities<UnitWeights>(subject, rows, resources);
  add_up_members(subject, splits, rows, resources.budget);
  const auto comes_first = [](const CommunityRow& a, const CommunityRow& b) {
    return a.size != b.size ? a.size > b.size : a.cluster < b.cluster;
  };
  if (!std::ranges::is_sorted(rows, comes_first)) std::ranges::sort(rows, comes_first);
  return rows;
}

Array<VertexRow, CanonicalId> vertex_rows(const PartitionedGraph& subject, Resources& resources) {
  return subject.weighted ? scan_vertices<StoredWeights>(subject, resources)
                          : scan_vertices<UnitWeights>(subject, resources);
}

void for_each_link(const PartitionedGraph& subject, Resources& resources,
                   const std::function<void(const LinkRow&)>& visit) {
  const auto skip_list = [](const auto& /*list*/) {};
  if (subject.weighted) {
    sum_links<StoredWeights>(subject, resources, skip_list, visit);
  } else {
    sum_links<UnitWeights>(subject, resources, skip_list, visit);
  }
}

}  // namespace lexcore
