#include "generate/planted.hpp"

#include "base/array.hpp"
#include "base/error.hpp"
#include "base/parallel.hpp"
#include "base/random.hpp"
#include "base/text.hpp"

namespace lexcore {
namespace {

constexpr u64 kSegmentEdges = 1 << 15;
constexpr u64 kSizeSpread = 50;  ///< The largest community over the smallest.
constexpr u64 kSeenBits = 1 << 22;
constexpr unsigned kTries = 12;

class Planted {
 public:
  Planted(const GenerateOptions& options, Budget& budget)
      : options_(options),
        ids_(identity(budget, options.vertices)),
        smallest_(std::min(options.vertices,
                           std::max<u64>(8, 4 * ceil_div(options.edges, options.vertices)))),
        block_bits_(std::bit_width(smallest_) - 1),
        block_community_(budget, (options.vertices >> block_bits_) + 1),
        starts_(budget, options.vertices / smallest_ + 2) {
    Random random(options.seed);
    random.shuffle(ids_.span());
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

  /// A segment is the communities whose first edges lie in one stretch of edge numbers.
  /// Writes each edge as the places of its ends, and returns the end of what it wrote.
  u64* draw_segment(u64 segment, std::span<u64> seen, u64* edges) const {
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

  [[nodiscard]] const Array<u32>& ids() const { return ids_; }
  [[nodiscard]] u32 community_at(u64 place) const {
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
  Array<u32> ids_;  ///< By place. Each community is a range of places.
  u64 smallest_;
  u64 block_bits_;  ///< No community is smaller than a block of places.
  Array<u32> block_community_;
  Array<u32> starts_;
  u32 communities_ = 0;
};

char* write_pair(char* out, u32 a, char separator, u32 b) {
  out = write_number(out, a);
  *out++ = separator;
  out = write_number(out, b);
  *out++ = '\n';
  return out;
}

constexpr u64 kLongestPair = 22;

void check(const GenerateOptions& options) {
  const u64 n = options.vertices;
  if (n < 2 || n > kMaxVertices)
    fail_usage("{} must be from 2 to {}", option("vertices"), kMaxVertices);
  if (options.edges > n * (n - 1) / 2) {
    fail_usage("{} is too large: {} vertices have at most {} edges", option("edges"), n,
               n * (n - 1) / 2);
  }
  if (!(options.mixing >= 0 && options.mixing <= 1))
    fail_usage("{} must be from 0 to 1", option("mixing"));
}

struct Segment {
  std::vector<u64> seen = std::vector<u64>(kSeenBits / 64);
  Array<u64> places;
  u64 count = 0;
};

}  // namespace

void generate_planted(const GenerateOptions& options, Resources& resources, const TextSink& edges,
                      const TextSink& truth) {
  check(options);
  Budget& budget = resources.budget;
  const u64 n = options.vertices;
  const u64 degree = ceil_div(options.edges, n);
  const u64 most_edges =
      kSegmentEdges +
      std::min(options.edges, (kSizeSpread + 1) * std::max<u64>(8, 4 * degree) * degree);
  const u64 per_thread = most_edges * (sizeof(u64) + kLongestPair) + kPage;
  budget.require(6 * n + per_thread + 4 * kMiB, "generate");
  const Planted planted(options, budget);
  const Array<u32>& ids = planted.ids();

  resources.monitor.begin("generate", options.edges, "edges");
  const auto threads = static_cast<unsigned>(
      std::clamp<u64>(budget.available() / per_thread, 1, resources.threads()));
  std::vector<PerWorker<Segment>> segments(threads);
  std::vector<Array<char>> texts(threads);
  std::vector<u64> lengths(threads);
  parallel_ordered(
      threads, ceil_div(options.edges, kSegmentEdges),
      [&](u64 task, unsigned worker) {
        Segment& segment = segments[worker];
        segment.places.ensure(budget, most_edges);
        texts[worker].ensure(budget, most_edges * kLongestPair);
        segment.count =
            planted.draw_segment(task, segment.seen, segment.places.data()) - segment.places.data();
        const std::span<u64> drawn = segment.places.span().first(segment.count);
        for (u64& edge : drawn) edge = pack(ids[high_half(edge)], ids[low_half(edge)]);
        char* out = texts[worker].data();
        for (const u64 edge : drawn) out = write_pair(out, high_half(edge), ' ', low_half(edge));
        lengths[worker] = out - texts[worker].data();
      },
      [&](u64, unsigned worker) {
        edges({texts[worker].data(), lengths[worker]});
        resources.monitor.advance(segments[worker].count);
      });

  for (u64 place = 0; truth && place < n; ++place) {
    std::array<char, 2 * kLongestPair> line{};
    truth({line.data(), write_pair(line.data(), ids[place], '\t', planted.community_at(place))});
  }
}

}  // namespace lexcore
