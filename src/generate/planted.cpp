// A random graph with planted communities.
//
// Community sizes follow a power law of exponent 2, and expected degrees one of exponent 2.5: the
// vertex at fraction x of its community is drawn with weight x^(-2/3). Each edge starts in a
// community, and with probability `mixing` ends in another.
#include "generate/edge_source.hpp"

namespace lexcore {
namespace {

constexpr u64 kSizeSpread = 50;  ///< The largest community over the smallest.
constexpr u64 kSeenBits = 1 << 22;
constexpr unsigned kTries = 12;

class Planted final : public EdgeSource {
 public:
  Planted(const GenerateOptions& options, Random& random, Budget& budget)
      : options_(options),

        smallest_(std::min(options.vertices,
                           std::max<u64>(8, 4 * ceil_div(options.edges, options.vertices)))),
        block_bits_(std::bit_width(smallest_) - 1),
        block_community_(budget, (options.vertices >> block_bits_) + 1),
        starts_(budget, options.vertices / smallest_ + 2) {
    const u64 n = options.vertices;
    const u64 smallest = smallest_;
    const u64 largest = std::clamp(n / 4, smallest, smallest * kSizeSpread);
    for (u64 at = 0; at < n;) {
      const double ratio = static_cast<double>(smallest) / static_cast<double>(largest);
      u64 size =
          static_cast<u64>(static_cast<double>(smallest) / (1 - random.unit() * (1 - ratio)));
      if (at + size + smallest > n) size = n - at;
      for (u64 block = ceil_div(at, u64{1} << block_bits_); block << block_bits_ < at + size;
           ++block)
        block_community_[block] = communities_;
      at += size;
      ++communities_;
      starts_[communities_] = static_cast<u32>(at);
    }
  }

  /// Edges are shared out among the communities by size.
  [[nodiscard]] u64 first_edge(u64 community) const {
    return static_cast<u64>(static_cast<__uint128_t>(options_.edges) * starts_[community] /
                            options_.vertices);
  }

  [[nodiscard]] u64 segments() const override { return ceil_div(options_.edges, kSegmentEdges); }
  [[nodiscard]] u64 scratch_words() const override { return kSeenBits / 64; }
  [[nodiscard]] u64 most_segment_edges() const override {
    const u64 degree = ceil_div(options_.edges, options_.vertices);
    return kSegmentEdges +
           std::min(options_.edges, (kSizeSpread + 1) * std::max<u64>(8, 4 * degree) * degree);
  }

  /// A segment is the communities whose first edges lie in one stretch of edge numbers.
  u64* draw_segment(u64 segment, std::span<u64> seen, u64* edges) const override {
    u64 community = first_from(segment * kSegmentEdges);
    for (; community < communities_ && first_edge(community) < (segment + 1) * kSegmentEdges;
         ++community) {
      Random random(options_.seed, community + 1);
      const u64 count = first_edge(community + 1) - first_edge(community);
      u64 inner = 0;
      for (u64 i = 0; i < count; ++i)
        inner += communities_ > 1 && random.unit() < options_.mixing ? 0 : 1;
      draw_inner(community, random, seen, {edges, inner});
      draw_outer(community, random, inner, {edges + inner, count - inner});
      edges += count;
    }
    return edges;
  }

  [[nodiscard]] u32 community_at(u64 place) const override {
    const u32 community = block_community_[place >> block_bits_];
    return community + (starts_[community + 1] <= place ? 1 : 0);
  }

 private:
  [[nodiscard]] u64 first_from(u64 edge) const {
    const u32* found = std::partition_point(
        starts_.begin(), starts_.begin() + communities_,
        [&](const u32& start) { return first_edge(&start - starts_.begin()) < edge; });
    return found - starts_.begin();
  }

  /// A member of a community of this size, by its expected degree.
  static u64 draw(u64 size, Random& random) {
    const u64 x = random.next() >> 32;
    return ((x * x >> 32) * x >> 32) * size >> 32;
  }

  /// The first edges of a community start at each member in turn, so that none is left out.
  static u64 draw_start(u64 edge, u64 size, Random& random) {
    return edge < size ? edge : draw(size, random);
  }

  [[nodiscard]] u64 size_of(u64 community) const {
    return starts_[community + 1] - starts_[community];
  }

  /// `seen` has a bit for each pair of members; in a large community, pairs share bits.
  void draw_inner(u64 community, Random& random, std::span<u64> seen, std::span<u64> edges) const {
    const u64 start = starts_[community];
    const u64 size = size_of(community);
    std::fill_n(seen.begin(), ceil_div(std::min(size * size, kSeenBits), 64), 0);
    for (u64 done = 0, tries = 0; done < edges.size();) {
      const u64 from = draw_start(done, size, random);
      const u64 to = tries < kTries / 2 ? draw(size, random) : random.below(size);
      const u64 pair = (std::min(from, to) * size + std::max(from, to)) % kSeenBits;
      const u64 is_new = ~seen[pair / 64] >> pair % 64 & 1;
      seen[pair / 64] |= u64{1} << pair % 64;
      const u64 is_taken =
          static_cast<u64>(from != to) & (is_new | static_cast<u64>(tries >= kTries));
      edges[done] = (start + from) << 32 | (start + to);
      done += is_taken;
      tries = (tries + 1) * (1 - is_taken);
    }
  }

  /// In steps, so that the cache misses of each overlap.
  void draw_outer(u64 community, Random& random, u64 first, std::span<u64> edges) const {
    const u64 start = starts_[community];
    const u64 size = size_of(community);
    for (u64& edge : edges) {
      edge = random.below(options_.vertices - size);
      edge += edge < start ? 0 : size;
    }
    for (u64& edge : edges) edge = community_at(edge);
    for (u64& edge : edges) {
      edge = (start + draw_start(first++, size, random)) << 32 |
             (starts_[edge] + draw(size_of(edge), random));
    }
  }

  const GenerateOptions& options_;

  u64 smallest_;
  u64 block_bits_;  ///< No community is smaller than a block of places.
  Array<u32> block_community_;
  Array<u32> starts_;  ///< Each community is a range of places.
  u32 communities_ = 0;
};

}  // namespace

std::unique_ptr<EdgeSource> planted_source(const GenerateOptions& options, Random& random,
                                           Budget& budget) {
  return std::make_unique<Planted>(options, random, budget);
}

}  // namespace lexcore
