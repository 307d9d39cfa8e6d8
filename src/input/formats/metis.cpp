// METIS: "vertices edges [fmt [ncon]]", then line i lists the neighbours of vertex i.
// The digits of fmt say whether there are vertex sizes, vertex weights and edge weights.
#include "base/random.hpp"
#include "input/reading.hpp"
#include "input/tokens.hpp"

namespace lexcore {

void read_metis(Reading& reading) {
  Tokens tokens(reading.source, "%");
  std::optional<std::string_view> word;
  while (!word && tokens.next_line()) word = tokens.word();
  if (!word) return;
  const Place header = tokens.place();
  const u64 vertices = tokens.to_number(*word, "the number of vertices");
  const u64 edges = tokens.number("the number of edges");
  const auto optional_number = [&](std::string_view what, u64 otherwise) {
    const auto text = tokens.word();
    return text ? tokens.to_number(*text, what) : otherwise;
  };
  const u64 format = optional_number("fmt", 0);
  const u64 constraints = std::max<u64>(1, optional_number("ncon", 1));
  if (format > 111 || format % 10 > 1 || format / 10 % 10 > 1 || constraints > kMaxColumns) {
    header.fail("this is not a METIS header; for an edge list use --format edges");
  }
  const bool has_weights = format % 10 == 1;
  const u64 leading = format / 100 + format / 10 % 10 * constraints;
  if (!has_weights) refuse_weights(reading, "this METIS file");
  reading.writer.declare(vertices, header);

  u64 lines = 0;
  u64 entries = 0;
  u64 imbalance = 0;  // An edge's hash is added at one end and taken off at the other.
  while (tokens.next_line()) {
    if (lines == vertices) {
      if (!tokens.word()) continue;
      tokens.place().fail(
          "the METIS header declares {} vertices and the file has more lines; it is damaged, or it "
          "is an edge list (--format edges)",
          vertices);
    }
    const u64 from = ++lines;
    for (u64 i = 0; i < leading; ++i) tokens.number("a vertex size or weight");
    while ((word = tokens.word())) {
      const u64 to = tokens.to_vertex(word, vertices);
      double weight = 1;
      if (has_weights) {
        word = tokens.word();
        if (!word) tokens.place().fail("an edge's weight is missing");
        if (reading.writer.needs_weights()) weight = reading.writer.weight(*word, tokens.place());
      }
      entries += from == to ? 2 : 1;
      if (from < to) imbalance += mix(from << 32 | to);
      if (from > to) imbalance -= mix(to << 32 | from);
      if (from <= to) reading.writer.edge(from, to, weight);
    }
  }
  // A last vertex without edges is an empty line, which needs no line end.
  const bool ends_empty = lines + 1 == vertices && entries / 2 == edges && leading == 0;
  check_count(header, vertices, ends_empty ? vertices : lines, "vertices");
  if (entries % 2 == 0) check_count(header, edges, entries / 2, "edges");
  if (imbalance != 0 || entries % 2 != 0) {
    header.fail("an edge is listed at only one of its ends; the file is cut off or damaged");
  }
}

}  // namespace lexcore
