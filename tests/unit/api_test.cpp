#include <thread>

#include "lexcore/lexcore.hpp"
#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

const std::string kTwoTriangles = "a b\nb c\na c\nd e\ne f\nd f\nc d\nb a\nz z\n";

}  // namespace

TEST_CASE("the library converts, clusters, cuts and evaluates", "[api]") {
  const Folder folder;
  const std::string graph = folder.path("g.lexg");
  const GraphSummary summary = convert({folder.write("edges", kTwoTriangles)}, graph);
  CHECK(std::array{summary.vertices, summary.edges, summary.self_loops, summary.duplicates} ==
        std::array<u64, 4>{7, 7, 1, 1});

  std::string rows;
  cluster(graph, [&](const Merge& merge) {
    rows += fmt::format("{}\t{}\t{}\t{}\n", merge.u, merge.v, merge.score, merge.size);
  });
  cluster(graph, folder.path("tree"));
  CHECK(folder.read("tree") ==
        "# lexcore dendrogram v1 vertices=7 edges=7 merges=5 runs=20 seed=1\n" + rows +
            "z\tz\t0\t1\n");

  std::string table;
  const OnVertex add_row = [&](std::string_view vertex, u64 number) {
    table += fmt::format("{} {}\n", vertex, number);
  };
  cut(folder.path("tree"), {.clusters = 2}, add_row);
  CHECK(std::exchange(table, "") == "a 0\nb 0\nc 0\nd 0\ne 0\nf 0\nz 1\n");
  communities(graph, add_row, {.community = {.refine = true}});
  CHECK(table == "a 0\nb 0\nc 0\nd 1\ne 1\nf 1\nz 2\n");
  CHECK(evaluate(graph, folder.write("partition", table)).compactness == 6);
}

TEST_CASE("the library throws, and passes on what a callback throws", "[api]") {
  const Folder folder;
  const std::string edges = folder.write("edges", kTwoTriangles);
  const OnMerge refuse = [](const Merge&) { throw std::domain_error("stop"); };
  CHECK_THROWS_AS(cluster(edges, refuse), std::domain_error);
  CHECK_THROWS_AS(cluster(folder.path("absent"), refuse), Error);
  CHECK_THROWS_AS(cluster(edges, refuse, {.limits = {.memory = kMiB}}), BudgetError);
  CHECK_THROWS_AS(cluster(edges, refuse, {.limits = {.temp_dir = folder.path("absent")}}), Error);
  CHECK_THROWS_AS(cut(edges, {}, {}), UsageError);
}

TEST_CASE("two jobs run at once in one process", "[api][threads]") {
  const Folder folder;
  const std::string edges = folder.write("edges", clustered(2000, 20000, 40, 1).text());
  std::thread other([&] { cluster(edges, folder.path("first")); });
  cluster(edges, folder.path("second"));
  other.join();
  CHECK(folder.read("first").size() > 2000);
  CHECK((folder.read("first") == folder.read("second")));
}

}  // namespace lexcore::test
