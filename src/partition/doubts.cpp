#include "partition/doubts.hpp"

#include <fmt/format.h>

namespace lexcore {

std::optional<std::string> lopsidedness(const Array<u32, ClusterId>& sizes,
                                        std::string_view cluster_word) {
  // A giant has most of the vertices, and is this many times the size of the next cluster. So a
  // small graph, or one of two natural halves, has none.
  constexpr u64 kGiantRatio = 10;
  u64 vertices = 0;
  u64 alone = 0;
  u64 largest = 1;
  u64 second = 1;
  for (const u64 size : sizes) {
    vertices += size;
    alone += size == 1 ? 1 : 0;
    second = std::max(second, std::min(largest, size));
    largest = std::max(largest, size);
  }
  if (2 * largest > vertices && largest >= kGiantRatio * second) {
    return fmt::format("one {} holds {} of the {} vertices", cluster_word, largest, vertices);
  }
  if (2 * alone > vertices && alone >= kGiantRatio)
    return fmt::format("{} of the {} vertices are alone", alone, vertices);
  return std::nullopt;
}

}  // namespace lexcore
