#include "support/fixture.hpp"
#include "support/known_groups.hpp"

namespace lexcore::test {
namespace {

using NameOf = std::vector<std::string>;

NameOf names_in(const Partition& partition) {
  NameOf names;
  for (const u32 label : partition.labels()) names.push_back(partition.cluster_name(label));
  return names;
}

/// A vertex whose name is empty is left out.
Partition given_as(const Loaded& loaded, const NameOf& names) {
  std::string rows;
  for (size_t v = 0; v < names.size(); ++v)
    rows += names[v].empty() ? "" : fmt::format("{}\t{}\n", v, names[v]);
  return Partition::read(loaded.folder.write("given", rows), loaded.context,
                         PartitionFormat::table);
}

NameOf lettered(const std::vector<u32>& groups) {
  NameOf names;
  for (const u32 group : groups) names.push_back(fmt::format("g{}", group));
  return names;
}

NameOf gone_on(const Graph& graph, const NameOf& start, const Caps& caps) {
  const Loaded loaded(graph, caps);
  return names_in(detect(loaded.opened, {.start = given_as(loaded, start)}).communities());
}

/// With the second, every graph counts as large, and is updated without a fresh search.
const std::array kBothWays{Caps(), Caps{.search_arcs = 0}};

}  // namespace

TEST_CASE("an unchanged graph gives back its start", "[steering]") {
  for (const Graph& graph : every_shape()) {
    const Loaded loaded(graph, {}, 2, true);
    for (const DetectObjective objective : {DetectObjective::automatic, DetectObjective::cpm}) {
      const Partition first = detect(loaded.opened, {objective}).communities();
      const Detection again = detect(loaded.opened, {.objective = objective, .start = first});
      CHECK(names_in(again.communities()) == names_in(first));
    }
  }
}

TEST_CASE("a start keeps its names, mends its mistakes and takes in new vertices", "[steering]") {
  const Known known = planted(12, 30, 10, 1, 1);
  NameOf start = lettered(known.groups);
  start[5] = "g3";
  start[40].clear();
  start.emplace_back("gone");
  for (const Caps& caps : kBothWays)
    CHECK(gone_on(known.graph, start, caps) == lettered(known.groups));
}

TEST_CASE("a vertex stays unless moving is a clear gain", "[steering]") {
  // The last vertex has 11 neighbours in the first clique and 10 in the second.
  Known known = cliques(6, 20);
  known.graph.weights.emplace_back();
  for (u32 v = 9; v < 30; ++v) known.graph.link(120, v);
  NameOf start = lettered(known.groups);
  start.emplace_back("g1");
  for (const Caps& caps : kBothWays) CHECK(gone_on(known.graph, start, caps) == start);
}

TEST_CASE("communities split and merge when the graph does", "[steering]") {
  const Known known = planted(40, 40, 14, 1, 2);
  for (const Caps& caps : kBothWays) {
    // In the start, the first two groups are one, and the third is two.
    NameOf start;
    for (u32 v = 0; v < known.graph.size(); ++v)
      start.push_back(v < 80 ? "7" : v < 96 ? "99" : std::to_string(10 + known.groups[v]));
    const NameOf names = gone_on(known.graph, start, caps);
    CHECK(std::set{names[0], names[40]} == std::set<std::string>{"7", "100"});
    for (u32 v = 0; v < known.graph.size(); ++v) {
      const std::string expected =
          v < 80 ? names[v / 40 * 40] : std::to_string(10 + known.groups[v]);
      REQUIRE(names[v] == expected);
    }
  }
}

TEST_CASE("many small steps do not fall behind a fresh search", "[steering]") {
  const Graph whole = clouds(1, 500, 3, 1).graph;
  std::vector<std::pair<u32, u32>> edges = whole.edges();
  Random(1).shuffle(std::span(edges));
  NameOf names;
  for (u64 step = 0; step <= 10; ++step) {
    Graph part(whole.size());
    for (u64 i = 0; i < edges.size() * (10 + step) / 20; ++i)
      part.link(edges[i].first, edges[i].second);
    const Loaded loaded(part);
    const Detection fresh = detect(loaded.opened);
    const Detection kept =
        step == 0 ? fresh : detect(loaded.opened, {.start = given_as(loaded, names)});
    CHECK(kept.modularity >= 0.98 * fresh.modularity);
    names = names_in(kept.communities());
  }
}

TEST_CASE("fixed vertices keep their names, and the rest follow", "[steering]") {
  const Known known = planted(6, 30, 10, 1, 3);
  const Loaded loaded(known.graph);
  NameOf fixed(known.graph.size());
  fixed[0] = fixed[30] = "a";  // Two groups are one class.
  fixed[60] = "b";             // One group holds two.
  fixed[61] = "0";
  const NameOf names =
      names_in(detect(loaded.opened, {.fixed = given_as(loaded, fixed)}).communities());
  CHECK(std::count(names.begin(), names.begin() + 60, "a") >= 59);
  CHECK(names[60] == "b");
  CHECK(names[61] == "0");
  CHECK(std::set(names.begin() + 90, names.end()) == std::set<std::string>{"1", "2", "3"});

  // Beside a start, one of its names corrects a vertex, and a new name labels a community.
  NameOf corrections(known.graph.size());
  corrections[0] = "g1";
  corrections[60] = "sport";
  NameOf expected = lettered(known.groups);
  const Detection found = detect(
      loaded.opened, {.start = given_as(loaded, expected), .fixed = given_as(loaded, corrections)});
  expected[0] = "g1";
  std::fill_n(expected.begin() + 60, 30, "sport");
  CHECK(names_in(found.communities()) == expected);
  CHECK_THROWS_WITH(detect(loaded.opened, {.fixed = given_as(loaded, fixed), .max_size = 1}),
                    "--fixed puts 2 vertices in the community 'a', but --max-size allows 1; "
                    "raise that, or fix fewer");
}

TEST_CASE("given clusters are divided as graphs of their own", "[steering][threads]") {
  const Known known = with_bridges(copies(planted(4, 20, 10, 1, 1), 3), 400, 1);
  NameOf within;
  for (u32 v = 0; v < 160; ++v) within.push_back(v < 80 ? "left" : "right");
  for (const DetectObjective objective : {DetectObjective::automatic, DetectObjective::modularity,
                                          DetectObjective::map, DetectObjective::cpm}) {
    const Loaded loaded(known.graph, {}, 3);
    const Partition found =
        detect(loaded.opened, {.objective = objective, .within = given_as(loaded, within)})
            .communities();
    const std::vector<u32> inner(known.groups.begin(), known.groups.begin() + 160);
    CHECK(ari_with(inner, as_vector(found.labels())) > 0.97);
    CHECK(std::ranges::count(names_in(found), "-1") == 80);
  }
}

TEST_CASE("limits on size hold on every graph, for any threads", "[steering][threads]") {
  std::vector<Graph> graphs = every_shape();
  graphs.push_back(clustered(3000, 20000, 500, 5));
  for (const Graph& graph : graphs) {
    const Loaded one(graph, {.small_items = 4000}, 1, true);
    const Loaded three(graph, {.small_items = 4000}, 3, true);
    for (const u64 most : {1, 7, 60}) {
      const DetectOptions options{.effort = DetectEffort::quick, .max_size = most};
      const Partition capped = detect(one.opened, options).communities();
      for (const u32 size : capped.sizes()) REQUIRE(size <= most);
      REQUIRE(are_connected(graph, as_vector(capped.labels())));
      REQUIRE((names_in(capped) == names_in(detect(three.opened, options).communities())));
    }
    const Partition merged = detect(three.opened, {.merge_below = 25}).communities();
    const auto labels = merged.labels();
    const auto sizes = merged.sizes();
    for (const auto& [a, b] : graph.edges()) {
      if (labels[a] != labels[b] && std::min(sizes[labels[a]], sizes[labels[b]]) < 25)
        FAIL("a small community has a neighbour");
    }
    CHECK(are_connected(graph, as_vector(labels)));
  }
}

TEST_CASE("a cap leaves no crumbs, and beats a cut of the dendrogram", "[steering]") {
  const Loaded loaded(clouds(2, 400, 3, 1).graph);
  const Dendrogram tree = cluster(loaded.opened, {.runs = 4, .linkage = Linkage::average});
  for (const u64 most : {10, 50}) {
    const Detection found =
        detect(loaded.opened, {.objective = DetectObjective::modularity, .max_size = most});
    CHECK(found.modularity >
          evaluate(loaded.opened, tree.cut({.max_size = most})).quality().modularity);
    CHECK(found.alone <= 4);
  }
}

}  // namespace lexcore::test
