#include "lexdfs/residual_lists.hpp"

#include "graph/list_store.hpp"
#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

/// The list as a traversal gets it, from memory or from disk.
std::vector<StorageId> residual_list(const ResidualLists& lists, ListCache& cache, StorageId v) {
  const u8* code = lists.resident(v);
  if (code == nullptr) {
    std::optional<ReadRequest> missing;
    code = cache.find(lists.extent(v), missing);
    if (missing) read_now(lists.direct_file(), *missing);
  }
  const u64 degree = read_degree(code);
  std::vector<StorageId> list(degree + kSlack);
  kernels().decode(code, degree, as_words(list.data()));
  list.resize(degree);
  return list;
}

ByLength by_length(std::initializer_list<std::pair<u64, double>> values) {
  ByLength all{};
  for (const auto& [length, value] : values) all[length_class(length)] = value;
  return all;
}

}  // namespace

TEST_CASE("residual lists lose only what every run has visited, and come to fit",
          "[residual_lists]") {
  const bool weighted = GENERATE(false, true);
  constexpr u64 kRoom = 20000;
  Loaded loaded(clustered(3000, 40000, 100, 1), {}, 2, weighted);
  const GraphFile& graph = loaded.graph;
  Budget& budget = loaded.resources.budget;
  const ListStore whole(graph, loaded.resources, ListStore::full_bytes(graph));
  ListReader plain(whole, budget);
  ResidualLists lists(graph, loaded.resources, ResidualLists::least_bytes(graph, 2) + kRoom, 2);
  ListCache cache(graph, budget);
  Bitmap leaves(budget, graph.vertices());
  lists.restart(leaves);

  std::array visited{Bitmap(budget, graph.vertices()), Bitmap(budget, graph.vertices())};
  const std::array runs{RunProgress{&visited[0], StorageId{0}},
                        RunProgress{&visited[1], StorageId{7}}};
  const auto is_spent = [&](StorageId v) {
    return visited[0].test(v) && visited[1].test(v) && v != 0 && v != 7;
  };
  Random random(1);
  std::vector<u64> on_disk;
  for (int review = 0; review < 12; ++review) {
    on_disk.push_back(0);
    for (const StorageId v : graph.vertex_ids()) {
      if (is_spent(v)) continue;
      const std::span<const StorageId> all = plain.neighbours(v);
      std::vector<StorageId> expected(all.begin(), all.end());
      std::vector<StorageId> found = residual_list(lists, cache, v);
      REQUIRE(std::ranges::includes(expected, found));
      std::erase_if(expected, is_spent);
      std::erase_if(found, is_spent);
      REQUIRE(found == expected);
      on_disk.back() += lists.resident(v) == nullptr ? 1 : 0;
    }
    for (Bitmap& run : visited) {
      for (u64 i = 0; i < graph.vertices() / 4; ++i) run.set(random.below(graph.vertices()));
    }
    lists.review(runs);
  }
  CHECK(on_disk.front() > graph.vertices() / 2);
  CHECK(on_disk.back() == 0);
}

TEST_CASE("orders are the same while the held lists change under the lanes",
          "[residual_lists][threads]") {
  // The hub's list is too long for its length to be noted.
  std::string text;
  Random random(1);
  for (u64 v = 1; v < 220000; ++v) text += fmt::format("0 {0}\n{0} {1}\n", v, random.below(v));
  Folder folder;
  const std::string edges = folder.write("edges", text);
  const auto orders_with = [&](u64 resident_bytes) {
    const Context context(std::make_shared<ContextState>(Limits{2, 256 * kMiB, folder.path()},
                                                         Caps{.resident_bytes = resident_bytes}));
    const auto graph = lexcore::Graph::open({edges}, {}, context);
    REQUIRE(file_of(graph).header().lists.bytes > ListCache::bytes(file_of(graph)) / 2);
    return as_vector(orders(graph, {.runs = 2}));
  };
  CHECK(orders_with(kMiB) == orders_with(kGiB));
}

TEST_CASE("the lists held are the most visited for their bytes, else the shortest",
          "[residual_lists]") {
  const ByLength bytes = by_length({{10, 1000}, {100, 1000}, {1000, 1000}});
  const ByLength idle = choose_lists(bytes, bytes, {}, 1100);
  CHECK(idle[length_class(10)] == 1);
  CHECK(idle[length_class(1000)] == 0);

  const ByLength visits = by_length({{100, 1}, {1000, 10}});
  const ByLength hubs_first = choose_lists(bytes, bytes, visits, 1100);
  CHECK(hubs_first[length_class(10)] == 0);
  CHECK(hubs_first[length_class(1000)] == 1);
  CHECK(visits_to_disk(visits, hubs_first) < 1);
}

}  // namespace lexcore::test
