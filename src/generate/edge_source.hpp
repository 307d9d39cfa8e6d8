// What every model of random graph provides, and the writing that they share.
//
// A model draws edges between places, in segments that each have a random stream of their own, so
// threads do not change the output. The writer gives the places shuffled ids. O(vertices) memory.
#pragma once

#include <functional>
#include <memory>

#include "base/array.hpp"
#include "base/random.hpp"
#include "base/resources.hpp"
#include "lexcore/generate.hpp"

namespace lexcore {

/// About how many edges a segment has.
inline constexpr u64 kSegmentEdges = 1 << 15;

class EdgeSource {
 public:
  virtual ~EdgeSource() = default;

  [[nodiscard]] virtual u64 segments() const = 0;
  [[nodiscard]] virtual u64 most_segment_edges() const = 0;
  /// The words that draw_segment() needs for itself.
  [[nodiscard]] virtual u64 scratch_words() const { return 0; }
  /// Writes each edge as the places of its ends in one word, and returns the end of what it wrote.
  virtual u64* draw_segment(u64 segment, std::span<u64> scratch, u64* edges) const = 0;
  /// kNone in a model without communities.
  [[nodiscard]] virtual u32 community_at(u64 /*place*/) const { return kNone; }
};

// `random` has shuffled the ids.
std::unique_ptr<EdgeSource> planted_source(const GenerateOptions& options, Random& random,
                                           Budget& budget);
std::unique_ptr<EdgeSource> lfr_source(const GenerateOptions& options, Random& random,
                                       Budget& budget);
std::unique_ptr<EdgeSource> kronecker_source(const GenerateOptions& options);

using TextSink = std::function<void(std::string_view)>;

/// Writes "u v" lines to `edges`, and "vertex<TAB>community" lines to `truth` unless it is empty.
void generate_graph(const GenerateOptions& options, Resources& resources, const TextSink& edges,
                    const TextSink& truth);

}  // namespace lexcore
