#include <iostream>
#include <lexcore/all.hpp>
#include <sstream>

int main() try {
  std::istringstream text("a b\nb c\na c\nc d\nd e\ne f\nd f\n");
  const lexcore::Graph graph = lexcore::Graph::open(text);
  const std::vector<std::int64_t> labels{0, 0, 1, 1, 1, 1};
  const auto teams = lexcore::Partition::from_named_labels(graph, labels, {"red", "blue"});
  for (const lexcore::CommunityRow& row : lexcore::describe_communities(graph, teams))
    std::cout << teams.cluster_name(row.cluster) << ' ' << graph.names()[row.leaders[0]] << '\n';
  std::cout << lexcore::compare(teams, lexcore::detect(graph).communities()).moved << " moved\n";
} catch (const lexcore::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
