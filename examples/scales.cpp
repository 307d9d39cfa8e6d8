#include <iostream>
#include <lexcore/all.hpp>

int main() try {
  // A ring of 30 cliques, each of 6 vertices.
  lexcore::GraphBuilder builder;
  for (int first = 0; first < 180; first += 6) {
    for (int u = first; u < first + 6; ++u)
      for (int v = first; v < u; ++v) builder.add_edges(std::vector{u}, std::vector{v});
    builder.add_edges(std::vector{first}, std::vector{(first + 6) % 180});
  }
  const lexcore::Graph graph = builder.finish();
  std::cout << lexcore::test_against_chance(graph).verdict() << '\n';

  lexcore::DetectOptions nested;
  nested.scales = true;
  const lexcore::Detection found = lexcore::detect(graph, nested);
  if (found.is_chance) return 0;
  for (const lexcore::Scale& scale : found.scales)
    if (scale.is_default) std::cout << "by default: " << scale.partition.clusters() << '\n';

  lexcore::DetectOptions ladder;
  ladder.objective = lexcore::DetectObjective::cpm;
  ladder.resolutions = {0.5, 2};
  ladder.effort = lexcore::DetectEffort::quick;
  const lexcore::Detection searched = lexcore::detect(graph, ladder);
  for (const lexcore::Scale& scale : searched.scales)
    std::cout << "at " << scale.name << ": " << scale.partition.clusters() << '\n';
} catch (const lexcore::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
