#include "graph/list_store.hpp"
#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

std::string bytes_of(const GraphFile& graph) {
  std::string bytes(graph.file().size(), '\0');
  graph.file().read_at(0, bytes.data(), bytes.size());
  return bytes;
}

}  // namespace

TEST_CASE("any share of the lists in memory gives the graph's neighbours and weights", "[graph]") {
  for (const Graph& source : {clustered(3000, 40000, 50, 1), star(6000), path(900)}) {
    for (const u64 resident : {u64{0}, u64{2000}, 200 * kKiB, kGiB}) {
      Loaded loaded(source, {.resident_bytes = resident}, 2, true);
      const ListStore lists(loaded.graph, loaded.resources, 64 * kMiB);
      CHECK(lists.is_whole() == (resident >= loaded.graph.header().lists.bytes));
      ListReader reader(lists, loaded.resources.budget);
      const auto ids = loaded.graph.canonical_ids(loaded.resources.budget);
      for (u32 i = 0; i < source.size(); ++i) {
        const StorageId v{i * 7 % source.size()};
        const auto [others, weights] = reader.list<StoredWeights>(v);
        std::map<u32, double> found;
        for (u64 k = 0; k < others.size(); ++k) found[ids[others[k]]] = weights[k];
        REQUIRE((found == source.weights[ids[v]]));
      }
    }
  }
}

TEST_CASE("a .lexg file is the same whatever the threads and spills", "[graph]") {
  std::vector<Graph> sources = every_shape();
  sources.push_back(clustered(20000, 150000, 100, 5));
  for (const Graph& source : sources) {
    for (const bool weighted : {false, true}) {
      const Loaded roomy(source, {}, 3, weighted);
      Loaded cramped(source, {.sort_bytes = 2048 + 8 * source.size()}, 1, weighted);
      REQUIRE((bytes_of(roomy.graph) == bytes_of(cramped.graph)));
      CHECK(roomy.graph.vertices() == source.size());
      CHECK(roomy.graph.edges() == source.edges().size());
      CHECK_NOTHROW(cramped.graph.verify(cramped.resources));
    }
  }
}

TEST_CASE("a change or a cut at any byte of a .lexg file is an error", "[graph]") {
  Loaded loaded(clustered(12, 30, 4, 1));
  const std::string whole = bytes_of(loaded.graph);
  const auto open = [&](const std::string& bytes) {
    GraphFile(File::open(loaded.folder.write("damaged", bytes)), loaded.resources)
        .verify(loaded.resources);
  };
  REQUIRE_NOTHROW(open(whole));
  for (size_t at = 0; at < whole.size(); ++at) {
    std::string changed = whole;
    changed[at] = static_cast<char>(changed[at] ^ (1 << at % 8));
    REQUIRE_THROWS_AS(open(changed), Error);
    REQUIRE_THROWS_AS(open(whole.substr(0, at)), Error);
  }
}

}  // namespace lexcore::test
