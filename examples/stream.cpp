#include <iostream>
#include <lexcore/all.hpp>
#include <sstream>

int main() try {
  std::istringstream text("from,to\na,b\nb,c\n");
  const lexcore::Graph graph = lexcore::Graph::open(text, "friends.csv");
  std::cout << graph.vertices() << " vertices, " << graph.edges() << " edges\n";
} catch (const lexcore::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
