#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

struct Columns {
  std::vector<u32> sources;
  std::vector<int64_t> targets;
  std::vector<double> weights;

  explicit Columns(const Graph& graph) {
    for (const auto& [a, b] : graph.edges()) {
      sources.push_back(a);
      targets.push_back(b);
      weights.push_back(graph.weights[a].at(b));
    }
  }
};

std::string stream_of(const Dendrogram& dendrogram) {
  const Folder folder;
  OutputFile out(folder.path("tree"));
  dendrogram.write(out);
  out.commit();
  return folder.read("tree");
}

template <class Call>
std::string message_of(const Call& call) {
  try {
    call();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace

TEST_CASE("a graph from arrays is the graph of the file", "[objects][threads]") {
  for (const Graph& source : every_shape()) {
    for (const bool weighted : {false, true}) {
      Loaded loaded(source, {}, 2, weighted);
      const Columns columns(source);
      std::vector<u64> everyone(source.size());
      std::iota(everyone.begin(), everyone.end(), 0);
      GraphBuilder builder({{.weighted = weighted}});
      builder.add_vertices(everyone);
      const size_t half = columns.sources.size() / 2;
      builder.add_edges(std::span(columns.sources).first(half),
                        std::span(columns.targets).first(half),
                        std::span(columns.weights).first(half));
      builder.add_edges(std::span(columns.targets).subspan(half),
                        std::span(columns.sources).subspan(half),
                        std::span(columns.weights).subspan(half));
      const lexcore::Graph built = builder.finish();
      CHECK(file_of(built).fingerprint() == loaded.graph.fingerprint());

      OutputFile out(loaded.folder.path("tree"));
      stream_dendrogram(loaded.opened, {}, out);
      out.commit();
      CHECK((stream_of(cluster(built)) == loaded.folder.read("tree")));
    }
  }
}

TEST_CASE("ids may stand for names, be negative, and lie in a table", "[objects]") {
  const Folder folder;
  const std::array<int32_t, 6> table{0, 1, 1, 2, 2, -7};
  const IdColumn sources(table.data(), 3, 2 * sizeof(int32_t));
  const IdColumn targets(table.data() + 1, 3, 2 * sizeof(int32_t));
  GraphBuilder numbered;
  numbered.add_edges(sources, targets);
  CHECK(stream_of(cluster(numbered.finish())) ==
        stream_of(cluster(lexcore::Graph::open({folder.write("a", "0 1\n1 2\n2 -7\n")}))));

  GraphBuilder named;
  named.set_names({"x", "7", "y z", "alone"});
  named.add_edges(std::vector<u32>{0, 1}, std::vector<u32>{1, 2});
  const lexcore::Graph graph = named.finish();
  CHECK(stream_of(cluster(graph)) ==
        stream_of(cluster(lexcore::Graph::open({folder.write("b", "x,7\n7,y z\nalone,alone\n")}))));
  CHECK(graph.names().find(7) == 0);
  CHECK(graph.names()[3] == "alone");
  CHECK(!graph.names().find("y"));
  CHECK_THROWS_AS(named.finish(), UsageError);
}

TEST_CASE("a bad row of an array is named, and ends the builder", "[objects]") {
  const std::vector<u32> ids{0, 1, 2};
  GraphBuilder weighted({{.weighted = true}});
  weighted.add_edges(ids, ids, std::vector{1.0, 1.0, 1.0});
  CHECK(message_of([&] {
          weighted.add_edges(ids, ids, std::vector{1.0, -1.0, 1.0});
        }).starts_with("row 4: "));
  CHECK_THROWS_AS(weighted.finish(), UsageError);

  GraphBuilder named;
  named.set_names({"a", "b"});
  CHECK(message_of([&] { named.add_edges(ids, ids); }).starts_with("row 2: "));
  CHECK_THROWS_AS(GraphBuilder().add_edges(ids, std::vector<u32>{1}), UsageError);
}

TEST_CASE("one graph serves many jobs, and results outlive it", "[objects]") {
  const Graph source = clustered(120, 700, 12, 3);
  SharedSpan<u32> labels;
  SharedSpan<EdgeScore> edges;
  std::vector<u32> copied;
  {
    Loaded loaded(source);
    const lexcore::Graph& graph = loaded.opened;
    const Dendrogram tree = cluster(graph);
    const Partition best = communities(graph, tree);
    labels = best.labels();
    copied.assign(labels.begin(), labels.end());
    edges = scores(graph);
    CHECK(edges[0].score == tree.scores()[0]);
    CHECK(orders(graph, {.runs = 2}).size() == 240);
    CHECK(tree.linkage().back().size == 120);
    CHECK(tree.cut({.clusters = 7}).sizes().size() == 7);

    const Profile along = profile(graph, tree);
    CHECK(along.levels().size() == tree.merges().size());
    CHECK(near(along.levels()[112].modularity,
               evaluate(graph, tree.cut({.clusters = 7})).quality().modularity));
    CHECK(profile(graph, tree, {.points = 5}).clusters().back().step == tree.merges().size());

    const std::vector<int64_t> shifted(labels.begin(), labels.end());
    CHECK(agreement(Partition::from_labels(graph, shifted), best).ari == 1);
    const Dendrogram reread = Dendrogram::read(loaded.folder.write("tree", stream_of(tree)));
    CHECK(agreement(communities(graph.in(Context({.threads = 1})), reread), best).ari == 1);
    CHECK_THROWS_AS(communities(Loaded(path(9)).opened, tree), UsageError);
  }
  CHECK(std::ranges::equal(labels, copied));
  CHECK(edges.size() == source.edges().size());
}

TEST_CASE("weighted input gives weighted measures on every path", "[objects]") {
  const Folder folder;
  const std::string edges = folder.write("edges", "a b 3\nb c 1\n");
  const std::string parts = folder.write("parts", "a 0\nb 0\nc 1\n");
  CHECK(evaluate(edges, parts, {.input = {.weighted = true}}).coverage == 0.75);
  CHECK(evaluate(edges, parts, {.eval = {.weighted = true}}).coverage == 0.75);
  const auto graph = lexcore::Graph::open({edges}, {{.weighted = true}});
  CHECK(evaluate(graph.with_weights(false), Partition::read(parts, graph)).quality().coverage ==
        0.5);
}

TEST_CASE("an error says which option settles it", "[objects]") {
  const Folder folder;
  try {
    lexcore::Graph::open({folder.write("edges", "a b\n")}, {}, Context({.memory = kMiB}));
    FAIL("the budget was accepted");
  } catch (const BudgetError& error) {
    REQUIRE(error.settings().size() == 1);
    CHECK(error.settings()[0].option == "memory");
    CHECK(parse_size(error.settings()[0].value) == error.needed());
    CHECK(std::string(error.what()).find("; -S ") != std::string::npos);
    const std::string worded =
        error.worded([](const Setting& s) { return s.option + "=" + s.value; });
    CHECK(worded.find("; memory=") != std::string::npos);
  }
}

}  // namespace lexcore::test
