#include "communities/proposals.hpp"

#include "base/cancellation.hpp"
#include "base/random.hpp"
#include "base/sort.hpp"
#include "communities/moves.hpp"

namespace lexcore {

Partition pair_clusters(const ListStore& lists, const Partition& partition, const Census& census,
                        std::span<const double> values, const ClusterValue& value, u64 salt,
                        Resources& resources) {
  Budget& budget = resources.budget;
  const u64 clusters = partition.clusters;
  Array<u32> partners(budget, clusters, kNone);
  Array<u64> order(budget, clusters);
  {
    const Members members(partition, budget);
    Mover(lists, resources, clusters).for_each(0, clusters, [&](u32 c, Tally& tally) {
      tally.clear();
      for (const Vertex v : members.of(c)) {
        for (const Vertex other : tally.reader.neighbours(v)) tally.add(partition.labels[other]);
      }
      double best = 0;
      for (const u32 other : tally.touched()) {
        if (other == c) continue;
        const u64 edges = census.edges(c) + census.edges(other) + tally[other];
        const double diameter = is_clique(census.size(c) + census.size(other), edges) ? 1 : 2;
        const double gain =
            value(edges, census.arcs(c) + census.arcs(other), diameter) - values[c] - values[other];
        // The share of the smaller side's vertices with an edge across hints at a short diameter.
        const double cover = std::min(
            1.0, static_cast<double>(tally[other]) / std::min(census.size(c), census.size(other)));
        const double random_factor =
            Random(salt, pack(std::min(c, other), std::max(c, other))).unit();
        if (const double promise = gain * cover * random_factor; promise > best) {
          best = promise;
          partners[c] = other;
        }
      }
      order[c] = pack(~std::bit_cast<u32>(static_cast<float>(best)), c);
    });
  }
  sort_keys(order.span());
  Array<u32> merged(budget, clusters, kNone);
  for (const u64 key : order) {
    const u32 c = low_half(key);
    if (partners[c] != kNone && merged[c] == kNone && merged[partners[c]] == kNone) {
      merged[c] = merged[partners[c]] = c;
    }
  }
  const Partition pairs = compact(std::move(merged), clusters, budget);
  return reindexed(pairs, partition.labels.span(), budget);
}

Partition carve_balls(const ListStore& lists, const Partition& partition, const Bitmap& marked,
                      u32 radius, Budget& budget) {
  const u64 n = partition.labels.size();
  ListReader reader(lists, budget);
  Array<u64> order(budget, n);
  for (Vertex v = 0; v < n; ++v) order[v] = pack(~static_cast<u32>(reader.degree(v)), v);
  sort_keys(order.span());
  Array<u32> labels(budget, n, kNone);
  Array<Vertex> queue(budget, n);
  for (const u64 key : order) {
    const Vertex centre = low_half(key);
    if (labels[centre] != kNone) continue;
    throw_if_cancelled();
    const u32 cluster = partition.labels[centre];
    labels[queue[0] = centre] = centre;
    u64 head = 0;
    u64 tail = 1;
    for (u32 depth = 0; head < tail && (depth < radius || !marked.test(cluster)); ++depth) {
      for (const u64 end = tail; head < end; ++head) {
        for (const Vertex other : reader.neighbours(queue[head])) {
          if (labels[other] == kNone && partition.labels[other] == cluster) {
            labels[queue[tail++] = other] = centre;
          }
        }
      }
    }
  }
  return compact(std::move(labels), n, budget);
}

}  // namespace lexcore
