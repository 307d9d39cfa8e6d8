#include "quality/growing_bfs.hpp"

#include <queue>

#include "api/jobs.hpp"
#include "quality/open_vertices.hpp"
#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

std::vector<u32> plain_distances(const Graph& graph, u32 source, u32 size) {
  std::vector<u32> distances(size, kUnreachable);
  distances[source] = 0;
  for (std::queue<u32> queue({source}); !queue.empty(); queue.pop()) {
    for (const auto& [other, weight] : graph.weights[queue.front()]) {
      if (other >= size || distances[other] != kUnreachable) continue;
      distances[other] = distances[queue.front()] + 1;
      queue.push(other);
    }
  }
  return distances;
}

}  // namespace

TEST_CASE("grown distances are those of a plain search", "[growing_bfs]") {
  constexpr u32 kSize = 900;
  constexpr u32 kFarByte = 255;
  Graph ring = path(kSize);  // Too long for a byte, and its last edge halves the distances.
  ring.link(0, kSize - 1);
  for (const Graph& graph : {ring, stringy(kSize, 40, 1), clustered(kSize, 3000, 30, 2)}) {
    Loaded loaded(graph);
    Budget& budget = loaded.resources.budget;
    const ListStore lists = open_lists(loaded.graph, kProfileJob, loaded.resources);
    Array<StorageId, u32> order(budget, kSize);
    std::ranges::copy(loaded.graph.storage_ids(budget), order.begin());
    const Layout layout(std::move(order), budget);
    Region region(lists, layout, loaded.resources, kSize, 1000, false);
    region.open(0, kSize);

    GrowingBfs bfs(region, budget, kSize);
    bfs.start(0, 1);
    std::vector<u8> bytes(kSize);
    std::vector<u32> seeds(kSize);
    std::vector<u32> queue(kSize);
    Random random(1);
    for (u32 old_size = 1, size = 0; old_size < kSize; old_size = size) {
      size = std::min(kSize, old_size + 1 + static_cast<u32>(random.below(60)));
      bfs.grow(size);
      grow_distances(region, old_size, size, bytes.data(), seeds.data(), queue.data(),
                     [](u32, u32) {});
      const std::vector<u32> expected = plain_distances(graph, 0, size);
      const auto farthest = std::ranges::max_element(expected);
      REQUIRE(bfs.eccentricity() == *farthest);
      REQUIRE(bfs.farthest() == farthest - expected.begin());
      for (u32 v = 0; v < size; ++v) REQUIRE(bytes[v] == std::min(expected[v], kFarByte));
    }
  }
}

TEST_CASE("two searches close a path", "[growing_bfs]") {
  const Graph graph = path(5);
  Loaded loaded(graph);
  OpenVertices open(loaded.resources.budget, 5);
  open.reset(5, 0, [](u32) { return kUnreachable; });
  open.add_search(plain_distances(graph, 1, 5).data(), 3);
  CHECK(open.count() == 2);
  CHECK(open.most_remote(std::identity()) == 4);
  CHECK(open.most_central(std::identity()) == 3);
  open.add_search(plain_distances(graph, 4, 5).data(), 4);
  CHECK(open.count() == 0);
}

TEST_CASE("no two closed vertices are farther apart than the target", "[growing_bfs]") {
  constexpr u32 kSize = 120;
  const u64 seed = GENERATE(1, 2, 3, 4);
  const Graph graph = stringy(kSize, 10 * seed, seed);
  Loaded loaded(graph);
  std::vector<std::vector<u32>> distances;
  for (u32 v = 0; v < kSize; ++v) distances.push_back(plain_distances(graph, v, kSize));
  OpenVertices open(loaded.resources.budget, kSize);
  open.reset(kSize, 0, [](u32) { return kUnreachable; });
  std::vector<u32> room(kSize);
  for (u32 source = 0, searches = 0; searches == 0 || open.count() > 0; ++searches) {
    REQUIRE(searches < kSize / 2);
    open.add_search(distances[source].data(), std::ranges::max(distances[source]));
    REQUIRE(open.list(room.data()).size() == open.count());
    u32 between_closed = 0;
    for (u32 a = 0; a < kSize; ++a) {
      for (u32 b = 0; b < a; ++b) {
        if (!open.contains(a) && !open.contains(b))
          between_closed = std::max(between_closed, distances[a][b]);
      }
    }
    REQUIRE(between_closed <= open.target());
    source =
        searches % 2 == 0 ? open.most_remote(std::identity()) : open.most_central(std::identity());
  }
}

}  // namespace lexcore::test
