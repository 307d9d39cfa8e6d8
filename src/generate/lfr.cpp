// The benchmark of Lancichinetti, Fortunato and Radicchi (2008).
//
// Degrees follow a power law of exponent 2, and community sizes one of exponent 1.5, each over a
// range of ten. Every vertex has the share `mixing` of its edge ends outside its community. The
// inner ends are paired at random, and rewired where that makes a loop or a repeat. The outer ends
// are paired by a keyed permutation, which needs no table; the few that meet their own community
// stay so.
#include <cmath>

#include "generate/edge_source.hpp"

namespace lexcore {
namespace {

constexpr double kSpread = 10;
/// The mean of that law of degrees over its least: ln 10 / 0.9.
constexpr double kMeanOverLeast = 2.5584278811044952;
/// The smallest community over the mean degree, so that most degrees fit in any.
constexpr double kLeastSizeOverDegree = 2;
/// A vertex's inner edges reach at most this share of its community, which leaves room to rewire.
constexpr double kFullest = 0.7;
constexpr unsigned kRewirings = 16;

/// A bijection of [0, size): a Feistel network, repeated until the value is in range.
class Permutation {
 public:
  Permutation(u64 size, u64 key)
      : size_(size), half_bits_((static_cast<unsigned>(std::bit_width(size)) + 1) / 2), key_(key) {}

  u64 operator()(u64 value) const {
    constexpr u64 kRounds = 4;
    const u64 mask = (u64{1} << half_bits_) - 1;
    do {
      for (u64 round = 0; round < kRounds; ++round) {
        const u64 right = value & mask;
        value = right << half_bits_ |
                ((value >> half_bits_ ^ mix(key_ + right * kRounds + round)) & mask);
      }
    } while (value >= size_);
    return value;
  }

 private:
  u64 size_;
  unsigned half_bits_;
  u64 key_;
};

/// The edges of one community, by open addressing.
class EdgeSet {
 public:
  EdgeSet(std::span<u64> words, u64 edges) : slots_(words.first(words_for(edges))) {
    std::ranges::fill(slots_, 0);
  }
  /// Rewiring adds two for each edge that it mends, and never takes one out.
  static u64 words_for(u64 edges) { return std::bit_ceil(4 * edges + 1); }

  [[nodiscard]] bool can_add(u32 a, u32 b) const { return a != b && slots_[find(a, b)] == 0; }
  void add(u32 a, u32 b) { slots_[find(a, b)] = key_of(a, b); }

 private:
  static u64 key_of(u32 a, u32 b) { return pack(std::min(a, b), std::max(a, b)); }
  [[nodiscard]] u64 find(u32 a, u32 b) const {
    u64 at = mix(key_of(a, b)) & (slots_.size() - 1);
    while (slots_[at] != 0 && slots_[at] != key_of(a, b)) at = (at + 1) & (slots_.size() - 1);
    return at;
  }

  std::span<u64> slots_;
};

class Lfr final : public EdgeSource {
 public:
  Lfr(const GenerateOptions& options, Random& random, Budget& budget)
      : options_(options),
        mean_degree_(2 * static_cast<double>(options.edges) /
                     static_cast<double>(options.vertices)),
        inner_ends_(budget, options.vertices + 1),
        outer_ends_(budget, options.vertices + 1),
        key_(random.next()) {
    draw_sizes(random, budget);
    draw_degrees(random, budget);
  }

  [[nodiscard]] u64 segments() const override {
    return inner_segments() + ceil_div(outer_edges(), kSegmentEdges);
  }
  [[nodiscard]] u64 most_segment_edges() const override {
    return kSegmentEdges + most_inner_edges_;
  }
  [[nodiscard]] u64 scratch_words() const override { return EdgeSet::words_for(most_inner_edges_); }

  u64* draw_segment(u64 segment, std::span<u64> scratch, u64* edges) const override {
    if (segment >= inner_segments()) return draw_outer(segment - inner_segments(), edges);
    // The communities whose first edges lie in one stretch of edge numbers.
    const auto is_before = [&](u64 edge) {
      return [this, edge](u32 start) { return inner_ends_[start] / 2 < edge; };
    };
    const u32* first = std::partition_point(starts_.begin(), starts_.end() - 1,
                                            is_before(segment * kSegmentEdges));
    const u32* end =
        std::partition_point(first, starts_.end() - 1, is_before((segment + 1) * kSegmentEdges));
    for (; first != end; ++first) edges = draw_inner(first[0], first[1], scratch, edges);
    return edges;
  }

  [[nodiscard]] u32 community_at(u64 place) const override {
    return static_cast<u32>(std::upper_bound(starts_.begin(), starts_.end(), place) -
                            starts_.begin() - 1);
  }

 private:
  [[nodiscard]] u64 inner_edges() const { return inner_ends_[options_.vertices] / 2; }
  [[nodiscard]] u64 outer_edges() const { return options_.edges - inner_edges(); }
  [[nodiscard]] u64 inner_segments() const { return ceil_div(inner_edges(), kSegmentEdges); }

  void draw_sizes(Random& random, Budget& budget) {
    constexpr u64 kLeastSize = 8;
    const u64 n = options_.vertices;
    const u64 least = std::max(kLeastSize, static_cast<u64>(kLeastSizeOverDegree * mean_degree_));
    starts_ = Array<u32>(budget, n / least + 2);
    u64 count = 0;
    for (u64 at = 0; at < n;) {
      const double root = 1 - random.unit() * (1 - 1 / std::sqrt(kSpread));
      at += static_cast<u64>(static_cast<double>(least) / (root * root));
      if (at + least > n) at = n;
      starts_[++count] = static_cast<u32>(at);
    }
    starts_.shorten(count + 1);
  }

  /// Both arrays count the edge ends of the places before each. Rounding those sums, and not each
  /// degree, makes the edges exactly as many as were asked for.
  void draw_degrees(Random& random, Budget& budget) {
    const double mixing = starts_.size() > 2 ? options_.mixing : 0;
    Array<float> degrees(budget, options_.vertices);
    double total = 0;
    for (u64 c = 0; c + 1 < starts_.size(); ++c) {
      const double most = kFullest * (starts_[c + 1] - starts_[c] - 1) / std::max(1 - mixing, 1e-9);
      for (u64 place = starts_[c]; place < starts_[c + 1]; ++place) {
        const double drawn =
            mean_degree_ / kMeanOverLeast / (1 - random.unit() * (1 - 1 / kSpread));
        degrees[place] = static_cast<float>(std::min(drawn, most));
        total += degrees[place];
      }
    }

    const auto all_ends = static_cast<double>(2 * options_.edges);
    double before = 0;
    for (u64 c = 0; c + 1 < starts_.size(); ++c) {
      for (u64 place = starts_[c]; place < starts_[c + 1]; ++place) {
        before += degrees[place];
        const double share = total > 0 ? before / total : 0;
        inner_ends_[place + 1] = static_cast<u64>(share * all_ends * (1 - mixing));
        outer_ends_[place + 1] = static_cast<u64>(share * all_ends * mixing);
      }
      // A community's ends must pair up.
      for (u64 place = starts_[c + 1], even = round_down(inner_ends_[place], 2);
           inner_ends_[place] > even; --place)
        inner_ends_[place] = even;
      most_inner_edges_ =
          std::max(most_inner_edges_, (inner_ends_[starts_[c + 1]] - inner_ends_[starts_[c]]) / 2);
    }
    outer_ends_[options_.vertices] = 2 * outer_edges();
  }

  u64* draw_inner(u32 begin, u32 end, std::span<u64> scratch, u64* edges) const {
    Random random(options_.seed, u64{begin} + 1);
    const u64 count = (inner_ends_[end] - inner_ends_[begin]) / 2;
    const std::span<u64> ends = scratch.first(2 * count);
    for (u32 place = begin; place < end; ++place) {
      std::fill_n(ends.begin() + static_cast<ptrdiff_t>(inner_ends_[place] - inner_ends_[begin]),
                  inner_ends_[place + 1] - inner_ends_[place], place);
    }
    random.shuffle(ends);
    for (u64 i = 0; i < count; ++i) edges[i] = ends[2 * i] << 32 | ends[2 * i + 1];

    // The edges that are sound go to the front, and each other one trades an end with one of those.
    EdgeSet present(scratch, count);
    u64 sound = 0;
    for (u64 i = 0; i < count; ++i) {
      if (!present.can_add(high_half(edges[i]), low_half(edges[i]))) continue;
      present.add(high_half(edges[i]), low_half(edges[i]));
      std::swap(edges[i], edges[sound++]);
    }
    for (u64 i = sound; i < count && sound > 0; ++i)
      rewire(edges[i], {edges, sound}, present, random);
    return edges + count;
  }

  static void rewire(u64& edge, std::span<u64> others, EdgeSet& present, Random& random) {
    const u32 a = high_half(edge);
    const u32 b = low_half(edge);
    for (unsigned tries = 0; tries < kRewirings; ++tries) {
      u64& other = others[random.below(others.size())];
      const u32 c = high_half(other);
      const u32 d = low_half(other);
      if (!present.can_add(a, d) || !present.can_add(c, b)) continue;
      present.add(a, d);
      present.add(c, b);
      edge = pack(a, d);
      other = pack(c, b);
      return;
    }
  }

  u64* draw_outer(u64 segment, u64* edges) const {
    const Permutation shuffled(2 * outer_edges(), key_);
    const auto owner = [&](u64 end) {
      return static_cast<u32>(
          std::upper_bound(outer_ends_.begin(), outer_ends_.end(), shuffled(end)) -
          outer_ends_.begin() - 1);
    };
    const u64 last = std::min(outer_edges(), (segment + 1) * kSegmentEdges);
    for (u64 edge = segment * kSegmentEdges; edge < last; ++edge)
      *edges++ = pack(owner(2 * edge), owner(2 * edge + 1));
    return edges;
  }

  const GenerateOptions& options_;
  double mean_degree_;
  Array<u32> starts_;  ///< Each community is a range of places.
  Array<u64> inner_ends_;
  Array<u64> outer_ends_;
  u64 most_inner_edges_ = 0;
  u64 key_;
};

}  // namespace

std::unique_ptr<EdgeSource> lfr_source(const GenerateOptions& options, Random& random,
                                       Budget& budget) {
  return std::make_unique<Lfr>(options, random, budget);
}

}  // namespace lexcore
