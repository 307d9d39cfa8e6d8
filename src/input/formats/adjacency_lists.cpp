// Adjacency lists: each line is a vertex, then its neighbours, if it has any.
#include "input/reading.hpp"
#include "input/tokens.hpp"

namespace lexcore {

void read_adjacency_lists(Reading& reading, char separator) {
  refuse_weights(reading, "an adjacency list");
  Tokens tokens(reading.source, reading.options.comments ? "#%" : "", separator);
  const auto next_name = [&] {
    const auto name = tokens.word();
    if (const auto problem = name ? name_problem(*name) : std::nullopt) {
      tokens.place().fail("{}", *problem);
    }
    return name;
  };
  while (tokens.next_line()) {
    const auto first = next_name();
    if (!first) continue;
    const std::string from(*first);
    reading.writer.vertex<std::string_view>(from);
    while (const auto to = next_name()) reading.writer.edge<std::string_view>(from, *to);
  }
}

}  // namespace lexcore
