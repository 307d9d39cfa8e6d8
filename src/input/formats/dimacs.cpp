// DIMACS: "c" comments, "p KIND vertices edges", then "e u v [w]" or "a u v w" lines.
// The PACE challenges leave out the letter.
#include "base/text.hpp"
#include "input/reading.hpp"
#include "input/tokens.hpp"

namespace lexcore {

void read_dimacs(Reading& reading) {
  Tokens tokens(reading.source, "c");
  std::optional<Place> header;
  u64 vertices = 0;
  u64 declared = 0;
  u64 edges = 0;
  while (tokens.next_line()) {
    auto word = tokens.word();
    if (!word) continue;
    if (*word == "p") {
      if (header) tokens.place().fail("this is a second p line");
      header = tokens.place();
      tokens.word();
      vertices = tokens.number("the number of vertices");
      declared = tokens.number("the number of edges");
      reading.writer.declare(vertices, *header);
      continue;
    }
    if (!header) tokens.place().fail("expected the DIMACS line 'p edge VERTICES EDGES'");
    if (*word == "n" || *word == "v" || *word == "d" || *word == "x") continue;  // Not edges.
    if (*word == "e" || *word == "a") word = tokens.word();
    const u64 from = tokens.to_vertex(word, vertices);
    const u64 to = tokens.to_vertex(tokens.word(), vertices);
    const double weight = reading.writer.needs_weights()
                              ? reading.writer.weight(tokens.word().value_or(""), tokens.place())
                              : 1;
    reading.writer.edge(from, to, weight);
    ++edges;
  }
  if (!header) return;
  // Published files differ on whether an edge counts once or once in each direction.
  if (edges * 2 == declared || edges == declared * 2) {
    if (edges != declared) {
      reading.resources.monitor.notice(
          fmt::format("{}:{}: the header declares {} edges and the file has {}; one of them counts "
                      "both directions",
                      header->file, header->line, declared, edges));
    }
    return;
  }
  check_count(*header, declared, edges, "edges");
}

}  // namespace lexcore
