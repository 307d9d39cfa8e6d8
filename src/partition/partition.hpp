// A cluster for each vertex.
#pragma once

#include "base/memory_need.hpp"
#include "base/union_find.hpp"

namespace lexcore {

inline constexpr MemoryNeed kPartitionNeed{sizeof(ClusterId)};

/// `Index` is the kind of id that names the items: vertices, or the clusters of a finer partition.
template <class Index>
struct PartitionOf {
  Array<ClusterId, Index> labels;
  u64 clusters = 0;  ///< The labels are below this, and each is used.

  [[nodiscard]] IdRange<ClusterId> cluster_ids() const { return {0, clusters}; }
  [[nodiscard]] PartitionOf copy(Budget& budget) const { return {labels.copy(budget), clusters}; }

  [[nodiscard]] Array<u32, ClusterId> sizes(Budget& budget) const {
    Array<u32, ClusterId> counts(budget, clusters);
    for (const ClusterId label : labels) ++counts[label];
    return counts;
  }
};

/// The items, cluster after cluster, ascending within each.
template <class Index>
struct Members {
  Members(const PartitionOf<Index>& partition, Budget& budget)
      : starts(budget, partition.clusters + 1), order(budget, partition.labels.size()) {
    // A cursor sits one place after its cluster, so that it ends up as the start of the next.
    for (const ClusterId label : partition.labels) ++starts[label + u64{1}];
    exclusive_sums(starts.span());
    for (const Index item : partition.labels.indices()) {
      u32& cursor = starts[partition.labels[item] + u64{1}];
      order[cursor++] = item;
    }
  }

  [[nodiscard]] u32 size(ClusterId cluster) const {
    return starts[cluster + u64{1}] - starts[cluster];
  }
  [[nodiscard]] std::span<const Index> of(ClusterId cluster) const {
    return order.span().subspan(starts[cluster], size(cluster));
  }

  Array<u32> starts;  ///< One more than there are clusters.
  Array<Index, u32> order;
};

/// Numbers the clusters in the order of their first items, and returns how many there are. Each
/// label must be below `bound`, or be kNoCluster for an item that is alone.
u64 number_by_first_item(std::span<ClusterId> labels, u64 bound, Budget& budget);

/// Numbers the clusters by decreasing size, and equal ones in the order of their first items.
void number_by_size(std::span<ClusterId> labels, u64 clusters, Budget& budget);

/// The partition that any labels below `bound` describe.
template <class Index>
PartitionOf<Index> compact(Array<ClusterId, Index> labels, u64 bound, Budget& budget) {
  const u64 clusters = number_by_first_item(labels.span(), bound, budget);
  return {std::move(labels), clusters};
}

template <class Index>
PartitionOf<Index> all_alone(u64 items, Budget& budget) {
  return {identity<ClusterId, Index>(budget, items), items};
}

template <class Index>
PartitionOf<Index> partition_of(UnionFind<Index>& sets, u64 items, Budget& budget) {
  Array<ClusterId, Index> labels(budget, items);
  for (const Index item : labels.indices()) labels[item] = static_cast<ClusterId>(sets.find(item));
  return compact(std::move(labels), items, budget);
}

template <class Index>
PartitionOf<Index> by_decreasing_size(PartitionOf<Index> partition, Budget& budget) {
  number_by_size(partition.labels.span(), partition.clusters, budget);
  return partition;
}

/// For each cluster of `fine`, the cluster of `coarse` that holds it.
template <class Index>
Array<ClusterId, ClusterId> parents_of(const PartitionOf<Index>& fine,
                                       const PartitionOf<Index>& coarse, Budget& budget) {
  Array<ClusterId, ClusterId> parents(budget, fine.clusters);
  for (const Index item : fine.labels.indices()) parents[fine.labels[item]] = coarse.labels[item];
  return parents;
}

/// Numbers first the clusters that `is_wanted`, and returns how many they are. The order within
/// both kinds stays.
template <class Index, class Test>
u64 move_to_front(PartitionOf<Index>& partition, const Test& is_wanted, Budget& budget) {
  Array<ClusterId, ClusterId> numbers(budget, partition.clusters, kNoCluster);
  u32 count = 0;
  for (const ClusterId c : partition.cluster_ids()) {
    if (is_wanted(c)) numbers[c] = ClusterId{count++};
  }
  const u64 wanted = count;
  for (ClusterId& number : numbers) {
    if (number == kNoCluster) number = ClusterId{count++};
  }
  for (ClusterId& label : partition.labels) label = numbers[label];
  return wanted;
}

/// The same clusters under other ids: item i is the old item `old_ids[i]`.
template <class Old, class New>
PartitionOf<New> reindexed(const PartitionOf<Old>& partition, const Array<Old, New>& old_ids,
                           Budget& budget) {
  Array<ClusterId, New> labels(budget, old_ids.size());
  for (const New item : labels.indices()) labels[item] = partition.labels[old_ids[item]];
  return {std::move(labels), partition.clusters};
}

}  // namespace lexcore
