#include <iostream>
#include <lexcore/all.hpp>

int main() try {
  lexcore::GraphBuilder builder;
  builder.set_names({"a", "b", "c", "d", "e", "f"});
  builder.add_edges(std::vector{0, 1, 0, 3, 4, 3, 2}, std::vector{1, 2, 2, 4, 5, 5, 3});
  const lexcore::Graph graph = builder.finish();

  const lexcore::Partition found = lexcore::detect(graph).communities();
  for (const std::uint32_t label : found.labels()) std::cout << label << ' ';
  std::cout << lexcore::evaluate(graph, found).quality().compactness << '\n';
} catch (const lexcore::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
