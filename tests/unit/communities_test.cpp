#include "communities/communities.hpp"

#include "support/fixture.hpp"
#include "support/plain_method.hpp"
#include "support/plain_quality.hpp"

namespace lexcore::test {
namespace {

std::vector<CommunityOptions> every_goal() {
  return {{},
          {.max_diameter = 1},
          {.max_diameter = 2},
          {.max_diameter = 5},
          {.objective = Objective::modularity},
          {.objective = Objective::modularity, .max_diameter = 1},
          {.objective = Objective::modularity, .max_diameter = 3, .resolution = 0.5}};
}

std::vector<u32> communities_of(Loaded& loaded, const CommunityOptions& options) {
  const auto labels =
      communities(loaded.opened, cluster(loaded.opened, {.runs = 2}), options).labels();
  return {labels.begin(), labels.end()};
}

/// A cut is a set of merges. Those that skip a merge below one they make repeat another cut.
double best_of_all_cuts(const Graph& graph, const std::vector<PlainMerge>& merges,
                        const CommunityOptions& options) {
  double best = -HUGE_VAL;
  for (u32 made = 0; made < 1U << merges.size(); ++made) {
    std::vector<u32> labels = all_alone(graph.size());
    for (u32 k = 0; k < merges.size(); ++k) {
      if ((made >> k & 1) == 0) continue;
      for (const u32 v : merges[k].members) labels[v] = graph.size() + k;
    }
    best = std::max(best, plain_value(graph, labels, options));
  }
  return best;
}

}  // namespace

TEST_CASE("the exact cuts equal brute force over all cuts and all levels", "[communities]") {
  for (u64 seed = 0; seed < 12; ++seed) {
    const Graph graph = clustered(9, 8 + 2 * seed, 3 + seed % 4, seed);
    const std::vector<PlainMerge> merges = plain_kruskal(graph.size(), plain_scores(graph, 1, 2));
    Loaded loaded(graph);
    for (CommunityOptions options : every_goal()) {
      options.exact = true;
      CHECK(near(plain_value(graph, communities_of(loaded, options), options),
                 best_of_all_cuts(graph, merges, options)));
      double best = plain_value(graph, all_alone(graph.size()), options);
      for (const PlainMerge& merge : merges)
        best = std::max(best, plain_value(graph, merge.labels, options));
      options.cut = CutKind::level;
      CHECK(near(plain_value(graph, communities_of(loaded, options), options), best));
    }
  }
}

TEST_CASE("the tree cut equals a plain pass that measures every cluster", "[communities]") {
  for (const Graph& graph :
       {clustered(420, 3000, 420, 1), clustered(400, 2400, 40, 2), stringy(350, 200, 3)}) {
    const std::vector<PlainMerge> merges = plain_kruskal(graph.size(), plain_scores(graph, 1, 2));
    std::vector<PlainCluster> clusters;
    clusters.reserve(merges.size());
    for (const PlainMerge& merge : merges) clusters.emplace_back(graph, merge.members);
    const auto edges = static_cast<double>(graph.edges().size());
    Loaded loaded(graph);
    for (const CommunityOptions& options : every_goal()) {
      std::vector<double> shares;  // Each vertex holds an equal share of its cluster's best value.
      for (u32 v = 0; v < graph.size(); ++v)
        shares.push_back(PlainCluster(graph, {v}).value(options, edges));
      for (size_t k = 0; k < merges.size(); ++k) {
        double parts = 0;
        for (const u32 v : merges[k].members) parts += shares[v];
        const double best = std::max(parts, clusters[k].value(options, edges));
        for (const u32 v : merges[k].members)
          shares[v] = best / static_cast<double>(merges[k].members.size());
      }
      CHECK(near(plain_value(graph, communities_of(loaded, options), options),
                 std::accumulate(shares.begin(), shares.end(), 0.0)));
    }
  }
}

TEST_CASE("refinement never loses, and keeps clusters connected and within the diameter",
          "[communities]") {
  Caps starved = tiny_caps();
  starved.diameter_work = 0;
  u64 gains = 0;
  for (const Graph& graph : every_shape()) {
    for (const Caps& caps : {Caps{}, starved}) {
      Loaded loaded(graph, caps);
      for (CommunityOptions options : every_goal()) {
        const double before = plain_value(graph, communities_of(loaded, options), options);
        options.refine = true;
        const double after = plain_value(graph, communities_of(loaded, options), options);
        REQUIRE(before > -HUGE_VAL);
        REQUIRE(after >= before - 1e-9);
        gains += after > before + 1e-9 ? 1 : 0;
      }
    }
  }
  CHECK(gains > 30);
}

TEST_CASE("communities do not depend on threads or on what fits in memory",
          "[communities][threads]") {
  const Graph graph = clustered(700, 3500, 30, 5);
  Loaded roomy(graph, {.parallel_arcs = 0}, 3);
  Loaded cramped(graph, tiny_caps(), 1);
  for (const Objective objective : {Objective::compactness, Objective::modularity}) {
    const CommunityOptions options{.objective = objective, .refine = true};
    CHECK((communities_of(roomy, options) == communities_of(cramped, options)));
  }
}

}  // namespace lexcore::test
