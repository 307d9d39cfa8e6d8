// A user's program, written against the headers of release 1. It must compile and print
// expected.txt with every later release, so change neither.
#include <fstream>
#include <iostream>
#include <lexcore/lexcore.hpp>
#include <tuple>

using namespace lexcore;  // NOLINT: later releases must not take a user's names from under them.

struct Graph {};
struct Partition {};
struct Dendrogram {};

struct Phases : Monitor {
  void begin(std::string_view phase, std::uint64_t /*total*/, std::string_view /*unit*/) override {
    std::cout << phase << ' ';
  }
};

int main() try {
  [[maybe_unused]] const std::tuple<Graph, Partition, Dendrogram> own_types;
  std::ofstream("edges.csv") << "a,b,2\nb,c,1\na,c,1\nd,e,1\ne,f,4\nd,f,1\nc,d,1\nb,a,1\nz,z,1\n";
  Phases phases;
  Options options;
  options.limits = {2, std::uint64_t{64} << 20, ".", &phases};
  options.input = {Format::edges, ',', false, {"1", "2", "3"}, "", true, true, false, {}};
  const auto [vertices, edges, loops, duplicates, degree] =
      convert({"edges.csv"}, "g.lexg", options);
  std::cout << vertices << ' ' << edges << ' ' << loops << ' ' << duplicates << ' ' << degree
            << '\n';

  options = {};
  options.cluster = {5, 3, ""};
  cluster(
      "g.lexg",
      [](const Merge& merge) {
        std::cout << merge.u << merge.v << ' ' << merge.score << ' ' << merge.size << '\n';
      },
      options);
  cluster("g.lexg", "tree.tsv", options);

  std::ofstream table("parts.tsv");
  const OnVertex print = [](std::string_view vertex, std::uint64_t number) {
    std::cout << vertex << number << ' ';
  };
  cut("tree.tsv", CutRule{3, {}, {}}, print);
  options.community = {Objective::modularity, CutKind::level, true, false, 2, 0.5};
  communities("g.lexg", print, options);
  communities("g.lexg", [&](std::string_view vertex, std::uint64_t number) {
    table << vertex << '\t' << number << '\n';
  });
  table.close();

  options.eval = {Paths::eccentricity, true, true, PartitionFormat::table};
  const Quality quality = evaluate("g.lexg", "parts.tsv", options);
  std::cout << '\n'
            << quality.clusters << ' ' << quality.compactness << ' ' << quality.modularity << ' '
            << quality.conductance.value_or(Quality::Conductance{}).max << '\n';

  try {
    cut("tree.tsv", {}, print);
  } catch (const UsageError& error) {
    std::cout << error.what() << '\n';
  }
  try {
    options.limits.memory = 1;
    cluster("g.lexg", "tree.tsv", options);
  } catch (const BudgetError& error) {
    std::cout << (error.needed() > 1) << '\n';
  }
  throw Error("thrown by the user");
} catch (const std::runtime_error& error) {
  std::cout << error.what() << '\n';
}
