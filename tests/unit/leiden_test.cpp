#include "leiden/leiden.hpp"

#include "detect/objectives.hpp"
#include "graph/list_codec.hpp"
#include "leiden/components.hpp"
#include "leiden/small_search.hpp"
#include "leiden/subgraphs.hpp"
#include "leiden/vertex_graph.hpp"
#include "support/fixture.hpp"
#include "support/plain_linkage.hpp"
#include "support/plain_quality.hpp"

namespace lexcore::test {
namespace {

using Arcs = std::map<std::pair<u32, u32>, u64>;

/// Each node's mass stands in the place of a loop.
Arcs arcs_of(const SearchGraph& graph, Budget& budget) {
  Arcs all;
  ListCursor cursor(graph, budget);
  for (u64 slab = 0; slab < graph.slabs(); ++slab) {
    cursor.for_each(slab, [&](const NodeArcs& arcs) {
      all[{arcs.node, arcs.node}] = arcs.totals.mass;
      for (u64 k = 0; k < arcs.targets.size(); ++k)
        REQUIRE(all.emplace(std::pair(arcs.node, arcs.targets[k]), arcs.weights[k]).second);
    });
  }
  return all;
}

PartitionOf<StorageId> random_partition(u64 nodes, u64 clusters, Random& random, Budget& budget) {
  Array<ClusterId, StorageId> labels(budget, nodes);
  for (ClusterId& label : labels)
    label = static_cast<ClusterId>(random.below(1 + random.below(clusters)));
  return compact(std::move(labels), clusters, budget);
}

/// Enough arcs for several slabs, which all move in two rounds.
Graph several_slabs() { return clustered(4000, 70000, 400, 7); }

}  // namespace

TEST_CASE("the portable logarithm agrees with the C library's", "[leiden]") {
  Random random(1);
  for (int i = 0; i < 10000; ++i) {
    const double x = std::ldexp(1 + random.unit(), static_cast<int>(random.below(130)) - 65);
    REQUIRE(std::abs(portable_log(x) - std::log(x)) <=
            2e-15 * std::max(1.0, std::abs(std::log(x))));
  }
}

TEST_CASE("a list is skipped to where it is decoded to", "[leiden]") {
  for (const bool weighted : {false, true}) {
    Loaded loaded(clustered(700, 9000, 700, 1), {}, 1, weighted);
    const VertexGraph graph(loaded.graph, WeightScale(loaded.graph, weighted, loaded.resources));
    Array<u8> buffer;
    ArcBuffer arcs(loaded.resources.budget, graph.max_degree());
    const std::span<const u8> slab = graph.fetch(0, buffer, loaded.resources.budget);
    for (const u8* code = slab.data(); code != slab.data() + slab.size();) {
      const u8* end = graph.skip(code);
      graph.decode(StorageId{}, code, arcs.targets.data(), arcs.weights.data());
      REQUIRE(code == end);
    }
  }
}

TEST_CASE("a contracted graph has the plain sums, in any windows", "[leiden][threads]") {
  Random random(3);
  for (const Graph& source : every_shape()) {
    for (const Caps& caps : {Caps{}, tiny_caps()}) {
      Loaded loaded(source, caps, 3, true);
      Budget& budget = loaded.resources.budget;
      const VertexGraph vertices(loaded.graph, WeightScale(loaded.graph, true, loaded.resources));
      std::unique_ptr<CoarseGraph> coarse;
      const SearchGraph* current = &vertices;
      for (const u64 clusters : {60, 5}) {
        const PartitionOf<StorageId> partition =
            random_partition(current->nodes(), clusters, random, budget);
        const u64 kept = partition.clusters - partition.clusters / 8;
        Arcs expected;
        for (const auto& [ends, weight] : arcs_of(*current, budget)) {
          const u32 a = partition.labels[StorageId{ends.first}];
          const u32 b = partition.labels[StorageId{ends.second}];
          if (std::max(a, b) < kept && (a != b || ends.first == ends.second))
            expected[{a, b}] += weight;
        }
        coarse = contract(*current, partition, loaded.resources, {.kept = kept});
        current = coarse.get();
        REQUIRE((arcs_of(*current, budget) == expected));
      }
    }
  }
}

TEST_CASE("moves in many slabs at once keep the totals exact", "[leiden][threads]") {
  const Graph source = several_slabs();
  Loaded loaded(source, {.rounds_per_sweep = 2}, 3, true);
  Resources& resources = loaded.resources;
  const VertexGraph graph(loaded.graph, WeightScale(loaded.graph, true, resources));
  REQUIRE(graph.slabs() >= 4);
  const auto volume = static_cast<double>(graph.scale().volume);
  const auto alone = [&] { return all_alone<StorageId>(graph.nodes(), resources.budget); };

  const MoveResult by_map =
      move_nodes(graph, alone(), MapEquation(), {.most_sweeps = 2}, resources);
  const double all_alone_cost =
      cost_of(totals_of(graph, alone().labels, graph.nodes(), resources), MapEquation());
  const double saved_bits = plain_code_length(source, all_alone(source.size()), true) -
                            plain_code_length(source, loaded.labels(by_map.partition), true);
  CHECK(saved_bits > 1);
  CHECK(std::abs((all_alone_cost - by_map.cost) / volume / std::log(2) - saved_bits) < 1e-6);

  const PottsModel model{1 / volume};
  const MoveResult moved = move_nodes(graph, alone(), model, {.most_sweeps = 2}, resources);
  // Masses that drifted would let clusters grow without bound, or not at all.
  const PartitionOf<StorageId>& found = moved.partition;
  CHECK(modularity_of(totals_of(graph, found.labels, found.clusters, resources),
                      WeighedGraph::of(graph)) > 0.3);

  const PartitionOf<StorageId> subcommunities =
      move_nodes(graph, alone(), model, {.rule = MoveRule::refine, .communities = &moved.partition},
                 resources)
          .partition;
  CHECK(subcommunities.clusters < graph.nodes() / 2);
  CHECK(connected_parts(graph, {&subcommunities, &moved.partition}, resources).clusters ==
        subcommunities.clusters);
}

TEST_CASE("moves end where a plain count finds no gain, by any shortcut", "[leiden][threads]") {
  // With groups the near arcs decide, and without any the slabs are scattered.
  const u32 group = GENERATE(40, 45000);
  const Graph source = clustered(45000, 130000, group, 3);
  const auto search = [&](unsigned threads) {
    Loaded loaded(source, {}, threads, true);
    Resources& resources = loaded.resources;
    const VertexGraph graph(loaded.graph, WeightScale(loaded.graph, true, resources));
    const PottsModel model{1 / to_real(graph.scale().volume)};
    PartitionOf<StorageId> found = all_alone<StorageId>(graph.nodes(), resources.budget);
    for (int call = 0; call < 3; ++call)
      found = move_nodes(graph, std::move(found), model, {.most_sweeps = 10}, resources).partition;
    return loaded.labels(found);
  };
  const std::vector<u32> labels = search(1);
  CHECK((search(3) == labels));

  std::vector<double> degrees(source.size());
  std::vector<double> volumes(source.size());
  double total = 0;
  for (u32 v = 0; v < source.size(); ++v) {
    for (const auto& [other, weight] : source.weights[v]) degrees[v] += weight;
    volumes[labels[v]] += degrees[v];
    total += degrees[v];
  }
  u32 could_gain = 0;
  for (u32 v = 0; v < source.size(); ++v) {
    std::map<u32, double> savings{{labels[v], 0}};
    for (const auto& [other, weight] : source.weights[v]) savings[labels[other]] += weight;
    double best = 0;
    for (auto& [cluster, saving] : savings) {
      const double others = volumes[cluster] - (cluster == labels[v] ? degrees[v] : 0);
      saving -= degrees[v] * others / total;
      best = std::max(best, saving);
    }
    could_gain += best > savings[labels[v]] + 1e-4 ? 1 : 0;
  }
  CHECK(could_gain < source.size() / 1000);
}

TEST_CASE("rounds of division in memory give what stored rounds give", "[leiden][threads]") {
  // It goes by the subgraph alone: the nodes that have more than the mean mass, and the others.
  const auto by_mass = [](const Subgraph& subgraph, u64, Resources& share) {
    Array<ClusterId, StorageId> halves(share.budget, subgraph.nodes());
    for_each_node(subgraph, share, [&](const NodeArcs& arcs) {
      halves[arcs.node] =
          ClusterId{arcs.totals.mass > subgraph.volume() / subgraph.nodes() ? 1U : 0U};
    });
    return compact(std::move(halves), 2, share.budget);
  };
  for (const bool weighted : {false, true}) {
    const auto divided = [&](u64 small_items) {
      Loaded loaded(clustered(600, 9000, 600, 2), {.small_items = small_items}, 2, weighted);
      const VertexGraph graph(loaded.graph, WeightScale(loaded.graph, weighted, loaded.resources));
      Random random(1);
      PartitionOf<StorageId> parts =
          random_partition(graph.nodes(), 3, random, loaded.resources.budget);
      divide_repeatedly(graph, parts, 30, 4, by_mass, 1, loaded.resources);
      CHECK(parts.clusters > 12);
      return loaded.labels(parts);
    };
    CHECK((divided(Caps().small_items) == divided(0)));
  }
}

TEST_CASE("a pass in memory gives its true cost, and ends where no node can gain", "[leiden]") {
  Random random(1);
  for (const Graph& source : every_shape()) {
    Loaded loaded(source, {}, 1, true);
    Resources& resources = loaded.resources;
    const VertexGraph graph(loaded.graph, WeightScale(loaded.graph, true, resources));
    if (graph.arcs() == 0) continue;
    const PottsModel model{1 / static_cast<double>(graph.scale().volume)};
    const auto cost = [&](const Array<ClusterId, StorageId>& labels) {
      return cost_of(totals_of(graph, labels, graph.nodes(), resources), model);
    };
    const SmallGraph held(graph, resources.budget);
    SmallSearch search(held, model, resources.budget);
    PartitionOf<StorageId> found = all_alone<StorageId>(graph.nodes(), resources.budget);
    double before = cost(found.labels);
    for (int pass = 0; pass < 30; ++pass) {
      const double after = search.make_pass(found, pass > 0, random);
      REQUIRE(std::abs(after / cost(found.labels) - 1) < 1e-6);
      REQUIRE(after <= std::exchange(before, after) * (1 + 1e-6));
    }
    for (int trial = 0; trial < 50; ++trial) {
      auto labels = found.labels.copy(resources.budget);
      labels[static_cast<StorageId>(random.below(graph.nodes()))] =
          static_cast<ClusterId>(random.below(found.clusters));
      REQUIRE(cost(labels) >= before * (1 - 1e-5));
    }
  }
}

TEST_CASE("each picked cluster is divided as its plain subgraph", "[leiden][threads]") {
  Random random(4);
  std::vector<Graph> sources = every_shape();
  sources.push_back(several_slabs());
  for (const Graph& source : sources) {
    Loaded loaded(source, source.size() < 1000 ? tiny_caps() : Caps(), 3, true);
    Budget& budget = loaded.resources.budget;
    const VertexGraph graph(loaded.graph, WeightScale(loaded.graph, true, loaded.resources));
    const PartitionOf<StorageId> before = random_partition(graph.nodes(), 8, random, budget);
    Bitmap picked(budget, before.clusters);
    for (u64 c = 0; c < before.clusters; c += 2) picked.set(c);

    // The expected graph of each picked cluster, with its members numbered in order.
    std::vector<u32> place;
    std::vector<u32> sizes(before.clusters);
    for (const ClusterId label : before.labels) place.push_back(sizes[label]++);
    std::map<u32, Arcs> expected;
    for (const auto& [ends, weight] : arcs_of(graph, budget)) {
      const auto [a, b] = ends;
      const ClusterId c = before.labels[StorageId{a}];
      if (!picked.test(c) || before.labels[StorageId{b}] != c) continue;
      expected[c][{place[a], place[a]}] += a == b ? 0 : weight;
      if (a != b) expected[c][{place[a], place[b]}] = weight;
    }
    std::multiset<Arcs> wanted;
    for (const auto& [c, arcs] : expected) wanted.insert(arcs);

    std::mutex mutex;
    std::multiset<Arcs> seen;
    const auto halve = [&](const Subgraph& subgraph, u64, Resources& share) {
      const std::lock_guard lock(mutex);
      seen.insert(arcs_of(subgraph, share.budget));
      Array<ClusterId, StorageId> halves(share.budget, subgraph.nodes());
      for (const StorageId node : halves.indices()) halves[node] = ClusterId{node % 2};
      return compact(std::move(halves), 2, share.budget);
    };
    PartitionOf<StorageId> after = before.copy(budget);
    const Bitmap is_part = divide_clusters(graph, after, picked, halve, 1, loaded.resources);
    CHECK((seen == wanted));
    std::set<std::pair<u32, u32>> parts;
    for (const StorageId v : before.labels.indices()) {
      const ClusterId c = before.labels[v];
      REQUIRE((after.labels[v] != c) == (picked.test(c) && place[v] % 2 == 1));
      REQUIRE(is_part.test(after.labels[v]) == (picked.test(c) && sizes[c] > 1));
      parts.emplace(c, after.labels[v]);
    }
    CHECK(parts.size() == after.clusters);
  }
}

TEST_CASE("connected parts are those of a plain union-find", "[leiden][threads]") {
  Random random(5);
  std::vector<Graph> sources = every_shape();
  sources.push_back(several_slabs());
  for (const Graph& source : sources) {
    Loaded loaded(source, {}, 3);
    Budget& budget = loaded.resources.budget;
    const VertexGraph graph(loaded.graph, WeightScale(loaded.graph, false, loaded.resources));
    const Arcs arcs = arcs_of(graph, budget);
    const auto check = [&](std::initializer_list<const PartitionOf<StorageId>*> partitions) {
      UnionFind<StorageId> sets(budget, graph.nodes());
      for (const auto& [ends, weight] : arcs) {
        const StorageId a{ends.first};
        const StorageId b{ends.second};
        const auto keeps = [&](const auto* kept) { return kept->labels[a] == kept->labels[b]; };
        if (std::ranges::all_of(partitions, keeps)) sets.unite(a, b);
      }
      const PartitionOf<StorageId> plain = partition_of(sets, graph.nodes(), budget);
      CHECK(std::ranges::equal(connected_parts(graph, partitions, loaded.resources).labels,
                               plain.labels));
      Bitmap is_in_last(budget, graph.nodes());
      for (const StorageId node : plain.labels.indices()) {
        if (plain.labels[node] + 1 == plain.clusters) is_in_last.set(node);
      }
      CHECK(std::ranges::equal(
          connected_parts(graph, partitions, loaded.resources, &is_in_last).labels, plain.labels));
    };
    PartitionOf<StorageId> fine = random_partition(graph.nodes(), 30, random, budget);
    const PartitionOf<StorageId> coarse = random_partition(graph.nodes(), 3, random, budget);
    check({});
    check({&fine});
    check({&coarse, &fine});
    std::ranges::replace(fine.labels, ClusterId{0}, kNoCluster);
    check({&fine});
  }
}

TEST_CASE("the largest cluster's totals are those of its own lists", "[leiden][threads]") {
  Random random(6);
  std::vector<Graph> sources = every_shape();
  sources.push_back(several_slabs());
  for (const Graph& source : sources) {
    Loaded loaded(source, {}, 3, true);
    Resources& resources = loaded.resources;
    const VertexGraph graph(loaded.graph, WeightScale(loaded.graph, true, resources));
    const PartitionOf<StorageId> partition =
        random_partition(graph.nodes(), 5, random, resources.budget);
    CHECK(std::ranges::equal(totals_of(graph, graph.scale().masses(), partition, resources),
                             totals_of(graph, partition.labels, partition.clusters, resources)));
  }
}

TEST_CASE("heavy nodes of a scattered slab see each other's moves", "[leiden]") {
  // Ten hubs with many leaves. Two belong together, and any other pair is below chance.
  constexpr u32 kHubs = 10;
  constexpr u32 kLeavesPerHub = 3000;
  constexpr u32 kNodes = 150'000;
  constexpr u32 kFirstLeaf = kNodes - kHubs * kLeavesPerHub;
  constexpr u64 kHeavy = 1'000'000;
  Resources resources({.threads = 1});
  CoarseGraph graph(GraphKind::undirected, kNodes, resources);
  u64 volume = 0;
  for (u32 node = 0; node < kNodes; ++node) {
    std::vector<StorageId> targets;
    std::vector<u64> weights;
    const auto link = [&](u32 other, u64 weight) {
      targets.push_back(StorageId{other});
      weights.push_back(weight);
    };
    for (u32 hub = 0; node < kHubs && hub < kHubs; ++hub) {
      if (hub != node) link(hub, node + hub == 1 ? 2 * kHeavy : kHeavy);
    }
    for (u32 leaf = kFirstLeaf + node; node < kHubs && leaf < kNodes; leaf += kHubs) link(leaf, 1);
    if (node >= kFirstLeaf) link((node - kFirstLeaf) % kHubs, 1);
    const u64 mass = std::reduce(weights.begin(), weights.end());
    volume += mass;
    std::vector<u8> list(CoarseGraph::most_list_bytes(targets.size()));
    graph.append({list.data(), graph.encode({mass}, targets, weights.data(), list.data())});
  }
  graph.finish();

  const PottsModel model = PottsModel::modularity(GraphKind::undirected, {volume}, 1.5);
  for (u64 sweeps = 1; sweeps <= 3; ++sweeps) {
    const auto found = move_nodes(graph, all_alone<StorageId>(kNodes, resources.budget), model,
                                  {.most_sweeps = sweeps}, resources)
                           .partition;
    CHECK(std::set(found.labels.begin(), found.labels.begin() + kHubs).size() == kHubs - 1);
  }
}

TEST_CASE("each objective's optimum is that of trying every partition", "[leiden]") {
  constexpr u32 kVertices = 7;
  for (u64 seed = 0; seed < 6; ++seed) {
    const bool weighted = seed % 2 == 1;
    const Graph source = clustered(kVertices, 14, 4, seed);
    Loaded loaded(source, {.small_items = seed < 3 ? 0 : Caps().small_items}, 1, weighted);
    const auto value = [&](DetectObjective objective, const std::vector<u32>& labels) {
      if (objective == DetectObjective::map) return -plain_code_length(source, labels, weighted);
      const double total = PlainCluster(source, all_alone(kVertices), weighted).inside;
      double sum = 0;
      for (const auto& [label, members] : groups_of(labels)) {
        const PlainCluster cluster(source, members, weighted);
        const auto size = static_cast<double>(members.size());
        sum += cluster.inside - 0.6 * (objective == DetectObjective::cpm
                                           ? size * size / 2
                                           : cluster.volume * cluster.volume / (4 * total));
      }
      return sum;
    };
    for (const DetectObjective objective :
         {DetectObjective::modularity, DetectObjective::map, DetectObjective::cpm}) {
      double best = -HUGE_VAL;
      for (u32 code = 0; code < 5040; ++code) {  // Vertex v takes a label of at most v.
        std::vector<u32> labels;
        for (u32 rest = code; labels.size() < kVertices; rest /= static_cast<u32>(labels.size()))
          labels.push_back(rest % (labels.size() + 1));
        best = std::max(best, value(objective, labels));
      }
      DetectOptions options{.objective = objective};
      if (objective != DetectObjective::map) options.resolution = 0.6;
      const Partition found = detect(loaded.opened, options).communities();
      const std::vector<u32> labels = as_vector(found.labels());
      CHECK(near(value(objective, labels), best));
      CHECK(near(evaluate(loaded.opened, found).quality().code_length,
                 plain_code_length(source, labels, weighted)));
    }
  }
}

}  // namespace lexcore::test
