#include "quality/sampled_diameters.hpp"

#include "api/jobs.hpp"
#include "quality/growing_diameter.hpp"
#include "quality/levels.hpp"
#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

/// Each vertex joins `links` earlier ones, by their degrees. With no `pull`, by chance alone.
Graph grown(u32 n, u32 links, bool pull) {
  Graph graph(n);
  Random random(n);
  std::vector<u32> ends{0};
  for (u32 v = 1; v < n; ++v) {
    const u64 earlier = ends.size();
    for (u32 i = 0; i < links; ++i) {
      const u32 other = pull ? ends[random.below(earlier)] : static_cast<u32>(random.below(v));
      graph.link(v, other);
      ends.insert(ends.end(), {v, other});
    }
  }
  return graph;
}

Graph lattice(u32 width, u32 n) {
  Graph graph(n);
  for (u32 v = 1; v < n; ++v) {
    if (v % width != 0) graph.link(v - 1, v);
    if (v >= width) graph.link(v - width, v);
  }
  return graph;
}

Graph ring(u32 n) {
  Graph graph = path(n);
  graph.link(0, n - 1);
  return graph;
}

/// The paper's, or one whose clusters need not be connected.
Hierarchy hierarchy_of(Loaded& loaded, bool at_random) {
  Resources& resources = loaded.resources;
  const u64 n = loaded.graph.vertices();
  Hierarchy hierarchy;
  single_linkage(loaded.graph, {.runs = 3}, nullptr, resources,
                 collect_into(hierarchy, n, resources.budget));
  if (!at_random) return hierarchy;
  Random(n).shuffle(hierarchy.merges.span());
  for (Join& join : hierarchy.merges) {
    join = {static_cast<CanonicalId>((join.u + 1) % n), static_cast<CanonicalId>((join.v + 1) % n)};
  }
  return hierarchy;
}

}  // namespace

TEST_CASE("sampled steps have the diameters that measuring every cluster gives",
          "[sampled_diameters]") {
  std::vector<Graph> graphs = every_shape();
  graphs.insert(graphs.end(), {grown(9000, 4, true), grown(2500, 3, false), grown(2000, 1, true),
                               lattice(30, 1500), ring(700)});
  for (const Graph& graph : graphs) {
    for (const bool at_random : {false, true}) {
      if (at_random && graph.size() > 2000) continue;
      Loaded loaded(graph, at_random ? tiny_caps() : Caps{});
      Resources& resources = loaded.resources;
      const ClusterTree tree(loaded.graph, hierarchy_of(loaded, at_random), resources);
      const ListStore lists = open_lists(loaded.graph, kProfileJob, resources);
      const WorkLimit limit(loaded.graph, true, {});
      const auto all = measure_tree(lists, tree, limit, resources);
      for (const u64 points : {1, 7, 60}) {
        const auto some = measure_samples(lists, tree, points, limit, resources);
        Levels expected(tree, all.span(), 0, resources.budget);
        Levels found(tree, some.span(), 0, resources.budget);
        for (u64 step = 0; expected.advance() && found.advance(); ++step) {
          if (!is_sampled(step, tree.merges().size() - 1, points)) continue;
          REQUIRE(some[tree.merges()[step]].upper == all[tree.merges()[step]].upper);
          REQUIRE(found.compactness().lower == expected.compactness().lower);
          REQUIRE(found.compactness().upper == expected.compactness().upper);
        }
      }
    }
  }
}

TEST_CASE("with little work, samples get bounds no worse than all clusters would",
          "[sampled_diameters][threads]") {
  Loaded loaded(grown(2500, 3, false));
  Resources& resources = loaded.resources;
  const ClusterTree tree(loaded.graph, hierarchy_of(loaded, false), resources);
  const ListStore lists = open_lists(loaded.graph, kProfileJob, resources);
  const WorkLimit limit(loaded.graph, false, {.diameter_work = GENERATE(20000U, 600000U)});
  const auto all = measure_tree(lists, tree, limit, resources);
  const auto some = measure_samples(lists, tree, 30, limit, resources);
  CHECK(count_inexact(all) > 0);
  for (const u32 merge : tree.merges()) {
    if (some[merge].lower == kUnreachable) continue;
    REQUIRE(some[merge].lower >= all[merge].lower);
    REQUIRE(some[merge].upper <= all[merge].upper);
  }
}

TEST_CASE("a diameter that rests on an assumption says which", "[sampled_diameters]") {
  constexpr u32 kSize = 6000;
  Loaded loaded(grown(kSize, 6, false));
  Resources& resources = loaded.resources;
  const ListStore lists = open_lists(loaded.graph, kProfileJob, resources);
  const auto stored = loaded.graph.storage_ids(resources.budget);
  Array<StorageId, u32> order(resources.budget, kSize);
  std::copy(stored.begin(), stored.end(), order.begin());
  const Layout layout(std::move(order), resources.budget);
  Region region(lists, layout, resources, kSize, 1 << 20, false);
  region.open(0, kSize);
  GrowingDiameter search(region, resources.budget, kSize);
  constexpr u64 kAmpleWork = u64{1} << 40;
  search.restart(kAmpleWork, 0);
  const auto diameter = search.measure(kSize, loaded.graph.edges());
  CHECK(search.assumed() == kUnreachable);
  search.restart(kAmpleWork, kSize - 10);
  const auto claimed = search.measure(kSize, loaded.graph.edges());
  CHECK(claimed == search.assumed());
  CHECK(claimed <= diameter);
}

}  // namespace lexcore::test
