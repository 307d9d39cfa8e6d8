#include "communities/stars.hpp"

#include "base/random.hpp"
#include "base/sort.hpp"
#include "communities/moves.hpp"
#include "quality/measures.hpp"

namespace lexcore {
namespace {

/// In halves of an edge, as all values here are.
constexpr double kFirstTemperature = 1.5;
constexpr double kLastTemperature = 0.15;

/// Close to an exponential variate of mean 1 / ln 2, in arithmetic that no CPU rounds differently.
double noise(u64 key) {
  const u64 bits = mix(key) | 1;
  const int zeros = std::countl_zero(bits);
  return zeros + 2 - static_cast<double>((bits << zeros) >> 11) * 0x1p-52;
}

class StarSearch {
 public:
  StarSearch(const ListStore& lists, const StarOptions& options, Resources& resources)
      : lists_(lists),
        options_(options),
        resources_(resources),
        vertices_(lists.graph().vertices()),
        members_(resources.budget, vertices_, {kNone, 0}),
        stars_(resources.budget, vertices_),
        unused_(resources.budget, vertices_),
        mover_(lists, resources, vertices_) {}

  Partition run() {
    claim();
    const auto choose = [&](Vertex v, Tally& tally) { return best_cluster(v, tally); };
    const auto move = [&](Vertex v, u32 to, Tally& tally) { join(v, to, tally.reader); };
    const u64 cold = 2 + options_.sweeps / 16;
    for (u64 sweep = 0; sweep < options_.sweeps; ++sweep) {
      const u64 warm_left = saturating_sub(options_.sweeps - sweep, cold);
      const double share = static_cast<double>(warm_left) / static_cast<double>(options_.sweeps);
      temperature_ = warm_left == 0 ? 0
                                    : kLastTemperature +
                                          (kFirstTemperature - kLastTemperature) * share * share;
      salt_ = Random(options_.seed, sweep).next();
      const u64 moved = mover_.sweep(vertices_, choose, move);
      resources_.monitor.advance(lists_.graph().arcs());
      if (moved == 0 && warm_left == 0) break;
    }
    Array<u32> labels(resources_.budget, vertices_);
    for (u64 v = 0; v < vertices_; ++v) labels[v] = members_[v].cluster;
    members_ = {};
    stars_ = {};
    return compact(std::move(labels), vertices_, resources_.budget);
  }

 private:
  struct Member {
    u32 cluster;
    u32 inner;  ///< Its neighbours in the cluster.
  };
  struct Star {
    u64 edges;
    u64 size;
  };

  static double worth(u64 size, u64 edges) {
    return static_cast<double>(size > 0 && is_clique(size, edges) ? 2 * edges : edges);
  }

  [[nodiscard]] bool may_meet(Vertex a, Vertex b) const {
    return options_.within == nullptr || options_.within->labels[a] == options_.within->labels[b];
  }

  void claim() {
    Array<u64> order(resources_.budget, vertices_);
    mover_.for_each(0, vertices_, [&](Vertex v, Tally& tally) {
      u32 degree = 0;
      for (const Vertex other : tally.reader.neighbours(v)) degree += may_meet(v, other) ? 1 : 0;
      order[v] = pack(~degree, v);
    });
    sort_keys(order.span());
    for (const u64 key : order) {
      const Vertex hub = low_half(key);
      if (members_[hub].cluster != kNone) continue;
      members_[hub].cluster = hub;
      if (options_.cliques_only) continue;
      for (const Vertex other : mover_.tally().reader.neighbours(hub)) {
        if (members_[other].cluster == kNone && may_meet(hub, other)) members_[other].cluster = hub;
      }
    }
    mover_.for_each(0, vertices_, [&](Vertex v, Tally& tally) {
      u32 inner = 0;
      for (const Vertex other : tally.reader.neighbours(v)) {
        inner += members_[other].cluster == members_[v].cluster ? 1 : 0;
      }
      members_[v].inner = inner;
    });
    for (const Member& member : members_) {
      stars_[member.cluster].edges += member.inner;
      ++stars_[member.cluster].size;
    }
    for (u32 c = 0; c < vertices_; ++c) {
      stars_[c].edges /= 2;
      if (stars_[c].size == 0) unused_[unused_count_++] = c;
    }
  }

  /// kNone to stay.
  u32 best_cluster(Vertex v, Tally& tally) const {
    const auto [own, inner] = members_[v];
    // A cluster's tally: v's edges to it, and in the high half the most inner edges of their ends.
    tally.clear();
    for (const Vertex other : tally.reader.neighbours(v)) {
      if (!may_meet(v, other)) continue;
      const Member member = members_[other];
      const u64 more = saturating_sub(member.inner, high_half(tally[member.cluster]));
      tally.add(member.cluster, more << 32 | 1);
    }
    const auto meets_hub = [&](u32 c) { return high_half(tally[c]) + 1 == stars_[c].size; };
    if (!meets_hub(own)) return kNone;
    const auto jitter = [&](u32 c) {
      return temperature_ == 0 ? 0 : temperature_ * noise(salt_ + pack(v, c));
    };
    const Star home = stars_[own];
    double best =
        worth(home.size, home.edges) - worth(home.size - 1, home.edges - inner) + jitter(own);
    u32 choice = kNone;
    const auto consider = [&](u32 c, double gain) {
      if (gain + 24 * temperature_ <= best || (gain += jitter(c)) <= best) return;
      best = gain;
      choice = c;
    };
    if (home.size > 1) consider(unused_[unused_count_ - 1], 0);
    for (const u32 c : tally.touched()) {
      const Star star = stars_[c];
      const u64 edges = star.edges + low_half(tally[c]);
      if (c == own || (!meets_hub(c) && low_half(tally[c]) < star.size)) continue;
      if (options_.cliques_only && !is_clique(star.size + 1, edges)) continue;
      consider(c, worth(star.size + 1, edges) - worth(star.size, star.edges));
    }
    return choice;
  }

  void join(Vertex v, u32 to, ListReader& reader) {
    const u32 from = members_[v].cluster;
    if (stars_[to].size++ == 0) --unused_count_;
    if (--stars_[from].size == 0) unused_[unused_count_++] = from;
    u32 inner = 0;
    for (const Vertex other : reader.neighbours(v)) {
      Member& member = members_[other];
      inner += member.cluster == to ? 1 : 0;
      member.inner += (member.cluster == to ? 1 : 0) - (member.cluster == from ? 1 : 0);
    }
    stars_[from].edges -= members_[v].inner;
    stars_[to].edges += inner;
    members_[v] = {to, inner};
  }

  const ListStore& lists_;
  const StarOptions& options_;
  Resources& resources_;
  u64 vertices_;
  Array<Member> members_;
  Array<Star> stars_;
  Array<u32> unused_;  ///< A stack of the empty clusters.
  u64 unused_count_ = 0;
  Mover mover_;
  double temperature_ = 0;
  u64 salt_ = 0;
};

}  // namespace

Partition find_stars(const ListStore& lists, const StarOptions& options, Resources& resources) {
  return StarSearch(lists, options, resources).run();
}

}  // namespace lexcore
