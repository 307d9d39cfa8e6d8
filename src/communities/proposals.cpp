#include "communities/proposals.hpp"

#include "base/cancellation.hpp"
#include "base/random.hpp"
#include "base/sort.hpp"
#include "communities/moves.hpp"

namespace lexcore {

PartitionOf<StorageId> pair_clusters(const ListStore& lists,
                                     const PartitionOf<StorageId>& partition, const Census& census,
                                     const Array<double, ClusterId>& values,
                                     const ClusterValue& value, u64 salt, Resources& resources) {
  Budget& budget = resources.budget;
  const u64 clusters = partition.clusters;
  Array<ClusterId, ClusterId> partners(budget, clusters, kNoCluster);
  Array<u64> order(budget, clusters);
  {
    const Members members(partition, budget);
    Mover(lists, resources, clusters).for_each(0, clusters, [&](u32 item, Tally& tally) {
      const ClusterId c{item};
      tally.clear();
      for (const StorageId v : members.of(c)) {
        for (const StorageId other : tally.reader.neighbours(v)) tally.add(partition.labels[other]);
      }
      double best = 0;
      for (const ClusterId other : tally.touched()) {
        if (other == c) continue;
        const u64 edges = census.edges(c) + census.edges(other) + tally[other];
        const u64 size = census.size(c) + census.size(other);
        const double diameter = is_clique(size, edges) ? 1 : 2;
        const double gain = value(size, edges, census.arcs(c) + census.arcs(other), diameter) -
                            values[c] - values[other];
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
  Array<ClusterId, ClusterId> merged(budget, clusters, kNoCluster);
  for (const u64 key : order) {
    const ClusterId c{low_half(key)};
    const ClusterId partner = partners[c];
    if (partner == kNoCluster || merged[c] != kNoCluster || merged[partner] != kNoCluster) continue;
    merged[c] = c;
    merged[partner] = c;
  }
  const PartitionOf<ClusterId> pairs = compact(std::move(merged), clusters, budget);
  return reindexed(pairs, partition.labels, budget);
}

PartitionOf<StorageId> carve_balls(const ListStore& lists, const PartitionOf<StorageId>& partition,
                                   const Bitmap& marked, u32 radius, Budget& budget) {
  const u64 n = partition.labels.size();
  ListReader reader(lists, budget);
  Array<u64> order(budget, n);
  for (const StorageId v : id_range<StorageId>(n))
    order[v] = pack(~static_cast<u32>(reader.degree(v)), v);
  sort_keys(order.span());
  Array<ClusterId, StorageId> labels(budget, n, kNoCluster);
  Array<StorageId> queue(budget, n);
  for (const u64 key : order) {
    const StorageId centre{low_half(key)};
    if (labels[centre] != kNoCluster) continue;
    throw_if_cancelled();
    const ClusterId cluster = partition.labels[centre];
    const ClusterId ball{centre};
    labels[centre] = ball;
    queue[0] = centre;
    u64 head = 0;
    u64 tail = 1;
    for (u32 depth = 0; head < tail && (depth < radius || !marked.test(cluster)); ++depth) {
      for (const u64 end = tail; head < end; ++head) {
        for (const StorageId other : reader.neighbours(queue[head])) {
          if (labels[other] == kNoCluster && partition.labels[other] == cluster) {
            labels[other] = ball;
            queue[tail++] = other;
          }
        }
      }
    }
  }
  return compact(std::move(labels), n, budget);
}

}  // namespace lexcore
