#include "base/kernels.hpp"
#include "base/text.hpp"
#include "hierarchy/convergence.hpp"
#include "hierarchy/streams.hpp"
#include "lexdfs/lane_plan.hpp"
#include "support/fixture.hpp"
#include "support/plain_method.hpp"

namespace lexcore::test {
namespace {

const ClusterOptions kMethod{.runs = 3, .seed = 7};

template <class Write>
std::string written(Loaded& loaded, const Write& write, const ClusterOptions& options = kMethod) {
  OutputFile out(loaded.folder.path("out"), loaded.context);
  write(loaded.opened, options, out);
  out.commit();
  return loaded.folder.read("out");
}

std::string plain_orders(const Graph& graph) {
  std::string text;
  for (u32 run = 0; run < kMethod.runs; ++run) {
    for (const u32 v : plain_order(graph, kMethod.seed, run))
      text += fmt::format("{}\t{}\n", run, v);
  }
  return text;
}

/// Roomy; cramped; cramped without io_uring; with stamps and gaps that cross 2^32.
std::vector<Caps> every_regime() {
  std::vector<Caps> regimes{{}, tiny_caps(), tiny_caps(), tiny_caps()};
  regimes[2].io_uring = false;
  regimes[3].first_stamp = (u64{1} << 32) - 66000;
  return regimes;
}

void check_edge_row(std::istream& rows, const ScoredEdge& expected) {
  u32 u = 0;
  u32 v = 0;
  double score = 0;
  REQUIRE(rows >> u >> v >> score);
  REQUIRE(pack(u, v) == pack(expected.u, expected.v));
  REQUIRE(near(score, expected.score));
}

/// Whether the counts could come from equal chances, at about the 0.01% level.
template <class Key>
bool looks_uniform(const std::map<Key, double>& counts, double cells, double draws) {
  double chi_squared = (cells - static_cast<double>(counts.size())) * draws / cells;
  for (const auto& [key, count] : counts)
    chi_squared += std::pow(count - draws / cells, 2) / (draws / cells);
  return chi_squared < cells + 4.5 * std::sqrt(2 * cells);
}

}  // namespace

TEST_CASE("the order is that of literal labels, on each SIMD target and when all spills",
          "[method]") {
  for (const Graph& graph : every_shape()) {
    const std::string expected = plain_orders(graph);
    for (size_t target = simd_targets().size(); target-- > 0;) {
      use_simd_target(target);
      for (const Caps& caps : every_regime()) {
        Loaded loaded(graph, caps);
        REQUIRE(written(loaded, stream_orders) == expected);
      }
    }
  }
}

TEST_CASE("two threads that take turns on three runs give the same orders", "[method][threads]") {
  for (const Graph& graph : every_shape()) {
    Loaded loaded(graph, {}, 2);
    REQUIRE(plan_lanes<u32>(loaded.graph, kMethod.runs, loaded.resources).takes_turns);
    REQUIRE(written(loaded, stream_orders) == plain_orders(graph));
  }
}

TEST_CASE("starts and ties are uniform", "[method]") {
  // On a clique every step is a tie, and without edges every step is a start.
  for (const Graph& graph : {clique(4), Graph(4)}) {
    Loaded loaded(graph);
    std::istringstream rows(written(loaded, stream_orders, {.runs = 2400}));
    std::map<std::string, double> counts;
    std::string order;
    for (std::string run, vertex; rows >> run >> vertex;) {
      if ((order += vertex).size() == 4) ++counts[std::exchange(order, "")];
    }
    CHECK(looks_uniform(counts, 24, 2400));
  }
  std::map<std::array<u32, 2>, double> leaders;
  for (u64 seed = 0; seed < 20000; ++seed) {
    const std::vector<u32> order = plain_order(Graph(12), seed, 0);
    ++leaders[{order[0], order[1]}];
  }
  CHECK(looks_uniform(leaders, 12 * 11, 20000));
}

TEST_CASE("scores follow the paper's formula, and the dendrogram is Kruskal's",
          "[method][threads]") {
  for (const Graph& graph : every_shape()) {
    const std::vector<ScoredEdge> scores = plain_scores(graph, kMethod.seed, kMethod.runs);
    const std::vector<PlainMerge> merges = plain_kruskal(graph.size(), scores);
    std::string lone;
    for (u32 v = 0; v < graph.size(); ++v)
      lone += graph.weights[v].empty() ? fmt::format("{0}\t{0}\t0\t1\n", v) : "";
    for (const Caps& caps : every_regime()) {
      Loaded loaded(graph, caps);
      std::istringstream rows(written(loaded, stream_scores));
      for (const ScoredEdge& edge : scores) check_edge_row(rows, edge);
      CHECK((rows >> std::ws).eof());

      rows = std::istringstream(written(loaded, stream_dendrogram));
      std::string line;
      std::getline(rows, line);
      CHECK(line ==
            fmt::format("# lexcore dendrogram v1 vertices={} edges={} merges={} runs=3 seed=7",
                        graph.size(), scores.size(), merges.size()));
      for (const PlainMerge& merge : merges) {
        check_edge_row(rows, merge.edge);
        std::getline(rows, line);
        REQUIRE(line == fmt::format("\t{}", merge.members.size()));
      }
      CHECK(std::string(std::istreambuf_iterator<char>(rows), {}) == lone);
    }
  }
}

TEST_CASE("convergence counts the edges whose rank moves", "[method]") {
  const Graph graph = clustered(80, 400, 10, 3);
  const std::vector<u64> windows{0, 5, 40};
  const auto ranks_after = [&](u64 runs) {
    std::map<u64, u64> ranks;
    for (const ScoredEdge& edge : plain_scores(graph, 1, static_cast<u32>(runs)))
      ranks.emplace(pack(edge.u, edge.v), ranks.size());
    return ranks;
  };
  for (const Caps& caps : {Caps{}, tiny_caps()}) {
    Loaded loaded(graph, caps);
    u64 last = 1;
    measure_convergence(loaded.graph, {.runs = 5}, nullptr, windows, loaded.resources,
                        [&](u64 runs, std::span<const u64> moved) {
                          REQUIRE(runs == ++last);
                          const auto before = ranks_after(runs - 1);
                          std::vector<u64> expected(windows.size());
                          for (const auto& [edge, rank] : ranks_after(runs)) {
                            for (size_t w = 0; w < windows.size(); ++w) {
                              expected[w] += rank > before.at(edge) + windows[w] ||
                                                     rank + windows[w] < before.at(edge)
                                                 ? 1
                                                 : 0;
                            }
                          }
                          CHECK(std::vector<u64>(moved.begin(), moved.end()) == expected);
                        });
    CHECK(last == 5);
  }
}

}  // namespace lexcore::test
