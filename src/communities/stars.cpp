#include "communities/stars.hpp"

#include "base/random.hpp"
#include "base/sort.hpp"
#include "communities/cluster_pool.hpp"
#include "communities/moves.hpp"
#include "quality/measures.hpp"

namespace lexcore {
namespace {

/// In halves of an edge, as all values here are.
constexpr double kFirstTemperature = 1.5;
constexpr double kLastTemperature = 0.15;
/// noise() exceeds this once in 2^24 draws, so a move that needs more is not worth drawing for.
constexpr double kLargestNoise = 24;
/// The last sweeps make only moves that gain: this many, and one in kColdShare of all.
constexpr u64 kLeastColdSweeps = 2;
constexpr u64 kColdShare = 16;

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
        members_(resources.budget, vertices_, {kNoCluster, 0}),
        stars_(resources.budget, vertices_),
        unused_(resources.budget, vertices_),
        mover_(lists, resources, vertices_) {}

  PartitionOf<StorageId> run() {
    claim();
    const auto choose = [&](u32 v, Tally& tally) { return best_cluster(StorageId{v}, tally); };
    const auto move = [&](u32 v, ClusterId to, Tally& tally) {
      join(StorageId{v}, to, tally.reader);
    };
    const u64 cold = kLeastColdSweeps + options_.sweeps / kColdShare;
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
    Array<ClusterId, StorageId> labels(resources_.budget, vertices_);
    for (const StorageId v : labels.indices()) labels[v] = members_[v].cluster;
    members_ = {};
    stars_ = {};
    return compact(std::move(labels), vertices_, resources_.budget);
  }

 private:
  struct Member {
    ClusterId cluster;
    u32 inner;  ///< Its neighbours in the cluster.
  };
  struct Star {
    u64 edges;
    u64 size;
  };

  static double worth(u64 size, u64 edges) {
    return static_cast<double>(size > 0 && is_clique(size, edges) ? 2 * edges : edges);
  }

  [[nodiscard]] bool may_meet(StorageId a, StorageId b) const {
    return options_.within == nullptr || options_.within->labels[a] == options_.within->labels[b];
  }

  void claim() {
    Array<u64> order(resources_.budget, vertices_);
    mover_.for_each(0, vertices_, [&](u32 item, Tally& tally) {
      const StorageId v{item};
      u32 degree = 0;
      for (const StorageId other : tally.reader.neighbours(v)) degree += may_meet(v, other) ? 1 : 0;
      order[v] = pack(~degree, v);
    });
    sort_keys(order.span());
    for (const u64 key : order) {
      const StorageId hub{low_half(key)};
      if (members_[hub].cluster != kNoCluster) continue;
      members_[hub].cluster = ClusterId{hub};
      if (options_.cliques_only) continue;
      for (const StorageId other : mover_.tally().reader.neighbours(hub)) {
        if (members_[other].cluster == kNoCluster && may_meet(hub, other))
          members_[other].cluster = ClusterId{hub};
      }
    }
    mover_.for_each(0, vertices_, [&](u32 item, Tally& tally) {
      const StorageId v{item};
      u32 inner = 0;
      for (const StorageId other : tally.reader.neighbours(v)) {
        inner += members_[other].cluster == members_[v].cluster ? 1 : 0;
      }
      members_[v].inner = inner;
    });
    for (const Member& member : members_) {
      stars_[member.cluster].edges += member.inner;
      ++stars_[member.cluster].size;
    }
    for (const ClusterId c : stars_.indices()) {
      stars_[c].edges /= 2;
      if (stars_[c].size == 0) unused_.add(c);
    }
  }

  /// kNoCluster to stay.
  ClusterId best_cluster(StorageId v, Tally& tally) const {
    const auto [own, inner] = members_[v];
    // A cluster's tally: v's edges to it, and in the high half the most inner edges of their ends.
    tally.clear();
    for (const StorageId other : tally.reader.neighbours(v)) {
      if (!may_meet(v, other)) continue;
      const Member member = members_[other];
      const u64 more = saturating_sub(member.inner, high_half(tally[member.cluster]));
      tally.add(member.cluster, more << 32 | 1);
    }
    const auto meets_hub = [&](ClusterId c) { return high_half(tally[c]) + 1 == stars_[c].size; };
    if (!meets_hub(own)) return kNoCluster;
    const auto jitter = [&](ClusterId c) {
      return temperature_ == 0 ? 0 : temperature_ * noise(salt_ + pack(v, c));
    };
    const Star home = stars_[own];
    double best =
        worth(home.size, home.edges) - worth(home.size - 1, home.edges - inner) + jitter(own);
    ClusterId choice = kNoCluster;
    const auto consider = [&](ClusterId c, double gain) {
      if (gain + kLargestNoise * temperature_ <= best) return;
      const double jittered = gain + jitter(c);
      if (jittered <= best) return;
      best = jittered;
      choice = c;
    };
    if (home.size > 1) consider(unused_.next(), 0);
    for (const ClusterId c : tally.touched()) {
      const Star star = stars_[c];
      const u64 edges = star.edges + low_half(tally[c]);
      if (c == own || (!meets_hub(c) && low_half(tally[c]) < star.size)) continue;
      if (options_.cliques_only && !is_clique(star.size + 1, edges)) continue;
      consider(c, worth(star.size + 1, edges) - worth(star.size, star.edges));
    }
    return choice;
  }

  void join(StorageId v, ClusterId to, ListReader& reader) {
    const ClusterId from = members_[v].cluster;
    if (stars_[to].size == 0) unused_.take();
    ++stars_[to].size;
    --stars_[from].size;
    if (stars_[from].size == 0) unused_.add(from);
    u32 inner = 0;
    for (const StorageId other : reader.neighbours(v)) {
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
  Array<Member, StorageId> members_;
  Array<Star, ClusterId> stars_;
  EmptyClusters unused_;
  Mover mover_;
  double temperature_ = 0;
  u64 salt_ = 0;
};

}  // namespace

PartitionOf<StorageId> find_stars(const ListStore& lists, const StarOptions& options,
                                  Resources& resources) {
  return StarSearch(lists, options, resources).run();
}

}  // namespace lexcore
