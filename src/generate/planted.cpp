#include "generate/planted.hpp"

#include <charconv>

#include "base/array.hpp"
#include "base/error.hpp"
#include "base/parallel.hpp"
#include "base/random.hpp"

namespace lexcore {
namespace {

constexpr u64 kSegmentEdges = 1 << 15;
constexpr u64 kSizeSpread = 50;  ///< The largest community over the smallest.
constexpr u64 kBlock = 16;       ///< Places per entry of the index of communities.
constexpr unsigned kTries = 12;

class Planted {
 public:
  Planted(const PlantedOptions& options, Budget& budget)
      : options_(options),
        ids_(identity(budget, options.vertices)),
        block_community_(budget, ceil_div(options.vertices, kBlock)) {
    Random random(options.seed);
    random.shuffle(ids_.span());
    const u64 n = options.vertices;
    const u64 smallest = std::min(n, std::max<u64>(8, 4 * ceil_div(options.edges, n)));
    const u64 largest = std::clamp(n / 4, smallest, smallest * kSizeSpread);
    starts_ = Array<u32>(budget, n / smallest + 2);
    for (u64 at = 0; at < n;) {
      const double ratio = static_cast<double>(smallest) / static_cast<double>(largest);
      u64 size =
          static_cast<u64>(static_cast<double>(smallest) / (1 - random.unit() * (1 - ratio)));
      if (at + size + smallest > n) size = n - at;
      for (u64 block = ceil_div(at, kBlock); block * kBlock < at + size; ++block)
        block_community_[block] = communities_;
      starts_[++communities_] = static_cast<u32>(at += size);
    }
  }

  /// Edges are shared out among the communities by size.
  [[nodiscard]] u64 first_edge(u64 community) const {
    return static_cast<u64>(static_cast<__uint128_t>(options_.edges) * starts_[community] /
                            options_.vertices);
  }

  /// A segment is the communities whose first edges lie in one stretch of edge numbers.
  /// `seen` is a lossy memory of recent edges. `emit` gets each edge's ends.
  template <class Emit>
  void draw_segment(u64 segment, std::span<u64> seen, const Emit& emit) const {
    std::fill(seen.begin(), seen.end(), 0);
    u64 community = first_from(segment * kSegmentEdges);
    for (; community < communities_ && first_edge(community) < (segment + 1) * kSegmentEdges;
         ++community) {
      Random random(options_.seed, community + 1);
      const u64 start = starts_[community];
      const u64 size = starts_[community + 1] - start;
      const u64 count = first_edge(community + 1) - first_edge(community);
      for (u64 i = 0; i < count; ++i) {
        const bool leaves = communities_ > 1 && random.unit() < options_.mixing;
        u64 from = 0;
        u64 to = 0;
        for (unsigned tries = 0; tries < kTries || from == to; ++tries) {
          // The first edges start at each vertex in turn, so that none is left out.
          from = i < size ? start + i : draw(community, random);
          to = leaves ? draw(other_community(community, random), random) : draw(community, random);
          if (tries >= kTries / 2 && !leaves) to = start + random.below(size);
          const u64 key = std::min(from, to) << 32 | std::max(from, to);
          if (from != to &&
              std::exchange(seen[key * 0x9e3779b97f4a7c15 >> (64 - kSeenBits)], key) != key)
            break;
        }
        emit(from, to);
      }
    }
  }

  [[nodiscard]] const Array<u32>& ids() const { return ids_; }
  [[nodiscard]] u32 community_at(u64 place) const {
    u32 community = block_community_[place / kBlock];
    while (starts_[community + 1] <= place) ++community;
    return community;
  }

  static constexpr unsigned kSeenBits = 16;

 private:
  [[nodiscard]] u64 first_from(u64 edge) const {
    const u32* found = std::partition_point(
        starts_.begin(), starts_.begin() + communities_,
        [&](const u32& start) { return first_edge(&start - starts_.begin()) < edge; });
    return found - starts_.begin();
  }

  u64 draw(u64 community, Random& random) const {
    const u64 x = random.next() >> 32;
    const u64 cubed = (x * x >> 32) * x >> 32;
    return starts_[community] + (cubed * (starts_[community + 1] - starts_[community]) >> 32);
  }

  u64 other_community(u64 community, Random& random) const {
    const u64 size = starts_[community + 1] - starts_[community];
    const u64 place = random.below(options_.vertices - size);
    return community_at(place < starts_[community] ? place : place + size);
  }

  const PlantedOptions& options_;
  Array<u32> ids_;  ///< By place. Each community is a range of places.
  Array<u32> block_community_;
  Array<u32> starts_;
  u32 communities_ = 0;
};

char* write_pair(char* out, u32 a, char separator, u32 b) {
  out = std::to_chars(out, out + 10, a).ptr;
  *out++ = separator;
  out = std::to_chars(out, out + 10, b).ptr;
  *out++ = '\n';
  return out;
}

constexpr u64 kLongestPair = 22;

void check(const PlantedOptions& options) {
  const u64 n = options.vertices;
  if (n < 2 || n > kMaxVertices)
    throw UsageError(fmt::format("--vertices must be from 2 to {}", kMaxVertices));
  if (options.edges > n * (n - 1) / 2) {
    throw UsageError(
        fmt::format("--edges is too large: {} vertices have at most {} edges", n, n * (n - 1) / 2));
  }
  if (!(options.mixing >= 0 && options.mixing <= 1))
    throw UsageError("--mixing must be from 0 to 1");
}

struct Segment {
  std::vector<u64> seen = std::vector<u64>(u64{1} << Planted::kSeenBits);
  Array<u64> places;
  u64 count = 0;
};

}  // namespace

void generate_planted(const PlantedOptions& options, Resources& resources, const TextSink& edges,
                      const TextSink& truth) {
  check(options);
  Budget& budget = resources.budget;
  const u64 n = options.vertices;
  const u64 degree = ceil_div(options.edges, n);
  const u64 most_edges =
      kSegmentEdges +
      std::min(options.edges, (kSizeSpread + 1) * std::max<u64>(8, 4 * degree) * degree);
  const u64 per_thread = most_edges * (sizeof(u64) + kLongestPair) + kPage;
  budget.require(5 * n + per_thread + 4 * kMiB, "generate");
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
        segment.count = 0;
        planted.draw_segment(task, segment.seen, [&](u64 from, u64 to) {
          segment.places[segment.count++] = from << 32 | to;
        });
        char* out = texts[worker].data();
        for (u64 i = 0; i < segment.count; ++i) {
          if (i + 32 < segment.count) prefetch(&ids[low_half(segment.places[i + 32])]);
          out = write_pair(out, ids[high_half(segment.places[i])], ' ',
                           ids[low_half(segment.places[i])]);
        }
        lengths[worker] = out - texts[worker].data();
      },
      [&](u64, unsigned worker) {
        edges({texts[worker].data(), lengths[worker]});
        resources.monitor.advance(segments[worker].count);
      });

  for (u64 place = 0; truth && place < n; ++place) {
    std::array<char, kLongestPair> line{};
    truth({line.data(), write_pair(line.data(), ids[place], '\t', planted.community_at(place))});
  }
}

}  // namespace lexcore
