#include "steer/heirs.hpp"

#include "base/bitmap.hpp"

namespace lexcore {
namespace {

struct Overlap {
  ClusterId before;
  ClusterId after;
  u32 size;
};

/// Joins the neighbouring entries of one pair of clusters.
void add_up_runs(Array<Overlap>& overlaps) {
  u64 count = 0;
  for (const Overlap& overlap : overlaps) {
    Overlap* last = count == 0 ? nullptr : &overlaps[count - 1];
    if (last != nullptr && last->before == overlap.before && last->after == overlap.after) {
      last->size += overlap.size;
    } else if (overlap.before != kNoCluster) {
      overlaps[count++] = overlap;
    }
  }
  overlaps.shorten(count);
}

}  // namespace

Array<ClusterId, ClusterId> heirs_of(const PartitionOf<StorageId>& before,
                                     const PartitionOf<StorageId>& after, Budget& budget) {
  constexpr u64 kMostVerticesForEachShared = 3;
  Array<Overlap> overlaps(budget, after.labels.size());
  for (const StorageId v : after.labels.indices())
    overlaps[v] = {before.labels[v], after.labels[v], 1};
  add_up_runs(overlaps);  // Neighbours in storage mostly share both clusters, so few are sorted.
  std::ranges::sort(overlaps, {}, [](const Overlap& o) { return pack(o.before, o.after); });
  add_up_runs(overlaps);
  std::ranges::sort(overlaps, {},
                    [](const Overlap& o) { return std::tuple(~o.size, o.after, o.before); });

  Array<u32, ClusterId> old_sizes(budget, before.clusters);
  for (const Overlap& overlap : overlaps) old_sizes[overlap.before] += overlap.size;
  const Array<u32, ClusterId> new_sizes = after.sizes(budget);
  Array<ClusterId, ClusterId> heirs(budget, after.clusters, kNoCluster);
  Bitmap has_heir(budget, before.clusters);
  for (const auto& [old_cluster, new_cluster, size] : overlaps) {
    const u64 smaller = std::min(old_sizes[old_cluster], new_sizes[new_cluster]);
    if (kMostVerticesForEachShared * size <= smaller) continue;
    if (has_heir.test(old_cluster) || heirs[new_cluster] != kNoCluster) continue;
    heirs[new_cluster] = old_cluster;
    has_heir.set(old_cluster);
  }
  return heirs;
}

}  // namespace lexcore
