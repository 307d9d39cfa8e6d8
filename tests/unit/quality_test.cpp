#include "quality/evaluate.hpp"
#include "quality/levels.hpp"
#include "quality/tree_diameters.hpp"
#include "support/fixture.hpp"
#include "support/plain_method.hpp"
#include "support/plain_quality.hpp"

namespace lexcore::test {
namespace {

Quality quality_of(const Graph& graph, const std::vector<u32>& labels, bool weighted = false) {
  Loaded loaded(graph, {}, 1, weighted);
  return Measurements(open_lists(loaded.graph, kEvalJob, loaded.resources), loaded.stored(labels),
                      {.weighted = weighted}, loaded.resources)
      .quality;
}

std::vector<u32> in_groups(u32 vertices, u32 group) {
  std::vector<u32> labels(vertices);
  for (u32 v = 0; v < vertices; ++v) labels[v] = v / group;
  return labels;
}

/// Checks that the bounds hold the truth, and returns 1 if they are not exact.
u64 check_bounds(const Bounds<double>& bounds, double truth) {
  INFO(bounds.lower << " to " << bounds.upper << " should hold " << truth);
  REQUIRE((bounds.lower <= truth || near(bounds.lower, truth)));
  REQUIRE((bounds.upper >= truth || near(bounds.upper, truth)));
  return bounds.is_exact() ? 0 : 1;
}

/// The graph's own merges, or random ones that ignore its edges.
std::vector<PlainMerge> merges_for(const Graph& graph, bool at_random) {
  if (!at_random) return plain_kruskal(graph.size(), plain_scores(graph, 1, 2));
  Random random(graph.size());
  std::vector<ScoredEdge> pairs(graph.size());
  for (ScoredEdge& pair : pairs)
    pair = {0, low_half(random.below(graph.size())), low_half(random.below(graph.size()))};
  return plain_kruskal(graph.size(), pairs);
}

}  // namespace

TEST_CASE("path lengths are exact, or within proven bounds when work runs out", "[quality]") {
  std::vector<Graph> graphs = every_shape();
  for (u64 seed = 0; seed < 3; ++seed) {
    graphs.push_back(stringy(700, 300 * seed, seed));
    graphs.push_back(clustered(600, 2500 + 2000 * seed, 300, seed));
  }
  Caps starved = tiny_caps();
  starved.diameter_work = 0;
  u64 bounded = 0;
  for (const Graph& graph : graphs) {
    for (const bool weighted : {false, true}) {
      Loaded roomy(graph, {}, 2, weighted);
      Loaded cramped(graph, starved, 2, weighted);
      for (const u32 group : {7U, 300U, 1000U}) {
        const std::vector<u32> labels = in_groups(graph.size(), group);
        std::map<u32, PlainCluster> truths;
        for (const auto& [label, members] : groups_of(labels))
          truths.try_emplace(members[0], graph, members, weighted);
        for (const Paths paths : {Paths::diameter, Paths::eccentricity}) {
          for (const auto& [loaded, exact] :
               {std::pair{&roomy, false}, {&cramped, false}, {&cramped, true}}) {
            const PartitionOf<StorageId> partition = loaded->stored(labels);
            const std::vector<u32> numbers = loaded->labels(partition);
            const Measurements found(open_lists(loaded->graph, kEvalJob, loaded->resources),
                                     partition, {paths, weighted, exact}, loaded->resources);
            for (const auto& [member, truth] : truths) {
              REQUIRE(near(found.census.weights(ClusterId{numbers[member]}).inside, truth.inside));
              REQUIRE(
                  near(found.census.weights(ClusterId{numbers[member]}).volume(), truth.volume));
              bounded +=
                  check_bounds(found.lengths[ClusterId{numbers[member]}],
                               paths == Paths::diameter ? truth.diameter : truth.eccentricity);
            }
            if (loaded == &roomy || exact) REQUIRE(found.quality.compactness_exact);
          }
        }
      }
    }
  }
  CHECK(bounded > 0);
}

TEST_CASE("every cluster and level of a dendrogram has its plain measures", "[quality]") {
  u64 bounded = 0;
  for (const Graph& graph : every_shape()) {
    for (const bool at_random : {false, true}) {
      Loaded loaded(graph, at_random ? tiny_caps() : Caps{});
      Resources& resources = loaded.resources;
      const std::vector<PlainMerge> merges = merges_for(graph, at_random);
      Hierarchy hierarchy{graph.size(), {resources.budget, merges.size()}};
      for (size_t k = 0; k < merges.size(); ++k)
        hierarchy.merges[k] = {CanonicalId{merges[k].edge.u}, CanonicalId{merges[k].edge.v}};
      const ClusterTree tree(loaded.graph, hierarchy, resources);
      const ListStore lists = open_lists(loaded.graph, kProfileJob, resources);
      const auto exact = measure_tree(lists, tree, {loaded.graph, false, {}}, resources);
      const auto rough =
          measure_tree(lists, tree, {loaded.graph, false, {.diameter_work = 20000}}, resources);
      Levels levels(tree, exact.span(), 0, resources.budget);
      for (size_t k = 0; k < merges.size(); ++k) {
        const u32 merge = tree.merges()[k];
        const PlainCluster truth(graph, merges[k].members);
        REQUIRE(tree.size(merge) == merges[k].members.size());
        REQUIRE(tree.edges(merge) == truth.inside);
        REQUIRE(tree.volume(merge) == truth.volume);
        REQUIRE(check_bounds(to_lengths(exact[merge]), truth.diameter) == 0);
        bounded += check_bounds(to_lengths(rough[merge]), truth.diameter);
        REQUIRE(levels.advance());
        if (k % 16 != 0 || at_random) continue;
        REQUIRE(near(levels.compactness().lower, plain_value(graph, merges[k].labels, {})));
        REQUIRE(near(levels.modularity(),
                     plain_value(graph, merges[k].labels, {Objective::modularity})));
      }
      CHECK(!levels.advance());
    }
  }
  CHECK(bounded > 0);
}

TEST_CASE("compactness obeys the paper's axioms", "[quality]") {
  const Graph graph = clustered(24, 120, 8, 9);
  const std::vector<u32> labels = in_groups(24, 8);
  const double base = quality_of(graph, labels, true).compactness;
  REQUIRE(base > 0);
  const auto reweighted = [&](const auto& factor) {
    Graph changed(24);
    for (const auto& [a, b] : graph.edges())
      changed.link(a, b, graph.weights[a].at(b) * factor(labels[a] == labels[b], a + b));
    return quality_of(changed, labels, true).compactness;
  };
  SECTION("permutation") {
    Graph permuted(24);
    std::vector<u32> moved(24);
    for (u32 v = 0; v < 24; ++v) moved[v * 5 % 24] = labels[v];
    for (const auto& [a, b] : graph.edges())
      permuted.link(a * 5 % 24, b * 5 % 24, graph.weights[a].at(b));
    CHECK(near(quality_of(permuted, moved, true).compactness, base));
  }
  SECTION("scale") {
    CHECK(near(reweighted([](bool, u32) { return 3; }), 9 * base));
  }
  SECTION("continuity") {
    CHECK(std::abs(reweighted([](bool, u32 key) { return 1 + 1e-7 * (key % 3); }) - base) <
          1e-6 * base);
  }
  SECTION("locality") {
    CHECK(near(reweighted([](bool is_inside, u32 key) { return is_inside ? 1 : key; }), base));
  }
  SECTION("monotonicity") {
    CHECK(reweighted([](bool is_inside, u32 key) { return is_inside ? 1 + key % 2 : 0.5; }) > base);
  }
  SECTION("richness") {
    Graph cliques(5);
    for (const auto& [a, b] : {std::pair{0, 1}, {1, 2}, {0, 2}, {3, 4}}) cliques.link(a, b);
    CHECK(quality_of(cliques, {0, 0, 0, 1, 1}).compactness == 4);
    for (u32 bits = 0; bits < 16; ++bits) {
      const std::vector<u32> other{0, bits & 1, bits >> 1 & 1, bits >> 2 & 1, bits >> 3};
      if (other != std::vector<u32>{0, 0, 0, 1, 1})
        CHECK(quality_of(cliques, other).compactness < 4);
    }
  }
}

TEST_CASE("compactness keeps a clique with satellites whole, where modularity splits it",
          "[quality]") {
  // Each of the six members of the core has two satellites of its own.
  Graph graph = clique(6);
  graph.weights.resize(18);
  std::vector<u32> with_satellites = all_alone(18);
  std::vector<u32> core_together = all_alone(18);
  for (u32 v = 6; v < 18; ++v) graph.link(v, with_satellites[v] = v % 6);
  std::fill_n(core_together.begin(), 6, 0);
  const Quality split = quality_of(graph, with_satellites);
  const Quality whole = quality_of(graph, core_together);
  CHECK(split.modularity > whole.modularity);
  CHECK(whole.compactness == 15);
  CHECK(split.compactness == 6);
}

}  // namespace lexcore::test
