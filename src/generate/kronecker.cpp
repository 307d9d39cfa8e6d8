// Graph500's Kronecker graph. For each bit of its ends, an edge picks a quarter of the adjacency
// matrix with the chances A, B, C and D. Where the vertices are not a power of two, an edge that
// falls outside is drawn again.
#include "generate/edge_source.hpp"

namespace lexcore {
namespace {

constexpr double kA = 0.57;
constexpr double kB = 0.19;
constexpr double kC = 0.19;

/// One random word picks four quarters.
constexpr unsigned kDrawBits = 16;
constexpr unsigned kDrawsPerWord = 64 / kDrawBits;

class Kronecker final : public EdgeSource {
 public:
  explicit Kronecker(const GenerateOptions& options)
      : options_(options), scale_(static_cast<unsigned>(std::bit_width(options.vertices - 1))) {}

  [[nodiscard]] u64 segments() const override { return ceil_div(options_.edges, kSegmentEdges); }
  [[nodiscard]] u64 most_segment_edges() const override { return kSegmentEdges; }

  u64* draw_segment(u64 segment, std::span<u64> /*scratch*/, u64* edges) const override {
    Random random(options_.seed, segment + 1);
    const u64* end = edges + std::min(kSegmentEdges, options_.edges - segment * kSegmentEdges);
    while (edges != end) {
      *edges = draw(random);
      edges += std::max(high_half(*edges), low_half(*edges)) < options_.vertices ? 1 : 0;
    }
    return edges;
  }

 private:
  u64 draw(Random& random) const {
    constexpr auto kEndOfA = static_cast<u64>(kA * (1 << kDrawBits));
    constexpr auto kEndOfB = static_cast<u64>((kA + kB) * (1 << kDrawBits));
    constexpr auto kEndOfC = static_cast<u64>((kA + kB + kC) * (1 << kDrawBits));
    u64 row = 0;
    u64 column = 0;
    for (unsigned bits = 0; bits < scale_; bits += kDrawsPerWord) {
      const u64 word = random.next();
      for (unsigned k = 0; k < kDrawsPerWord; ++k) {
        const u64 pick = static_cast<u16>(word >> (k * kDrawBits));
        const auto is_lower = static_cast<u64>(pick >= kEndOfB);
        row = 2 * row + is_lower;
        column = 2 * column +
                 (static_cast<u64>(pick >= kEndOfA) ^ is_lower ^ static_cast<u64>(pick >= kEndOfC));
      }
    }
    const u64 mask = (u64{1} << scale_) - 1;
    return (row & mask) << 32 | (column & mask);
  }

  const GenerateOptions& options_;
  unsigned scale_;
};

}  // namespace

std::unique_ptr<EdgeSource> kronecker_source(const GenerateOptions& options) {
  return std::make_unique<Kronecker>(options);
}

}  // namespace lexcore
