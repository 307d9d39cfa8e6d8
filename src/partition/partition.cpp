#include "partition/partition.hpp"

#include "base/sort.hpp"

namespace lexcore {

Array<u32> Partition::sizes(Budget& budget) const {
  Array<u32> counts(budget, clusters);
  for (const u32 label : labels) ++counts[label];
  return counts;
}

Members::Members(const Partition& partition, Budget& budget)
    : starts(budget, partition.clusters + 1), order(budget, partition.labels.size()) {
  for (const u32 label : partition.labels) ++starts[label + 1];
  exclusive_sums(starts.span());
  for (Vertex v = 0; v < order.size(); ++v) order[starts[partition.labels[v] + 1]++] = v;
}

Partition compact(Array<u32> labels, u64 bound, Budget& budget) {
  Array<u32> numbers(budget, bound, kNone);
  u32 clusters = 0;
  for (u32& label : labels) {
    if (label == kNone) {
      label = clusters++;
      continue;
    }
    if (numbers[label] == kNone) numbers[label] = clusters++;
    label = numbers[label];
  }
  return {std::move(labels), clusters};
}

Partition partition_of(UnionFind& sets, u64 vertices, Budget& budget) {
  Array<u32> labels(budget, vertices);
  for (Vertex v = 0; v < vertices; ++v) labels[v] = sets.find(v);
  return compact(std::move(labels), vertices, budget);
}

Partition by_decreasing_size(Partition partition, Budget& budget) {
  partition = compact(std::move(partition.labels), partition.clusters, budget);
  Array<u32> numbers = partition.sizes(budget);
  Array<u64> keys(budget, partition.clusters);
  for (u32 c = 0; c < keys.size(); ++c) keys[c] = pack(~numbers[c], c);
  sort_keys(keys.span());
  for (u32 rank = 0; rank < keys.size(); ++rank) numbers[low_half(keys[rank])] = rank;
  for (u32& label : partition.labels) label = numbers[label];
  return partition;
}

Partition reindexed(const Partition& partition, std::span<const Vertex> old_ids, Budget& budget) {
  Array<u32> labels(budget, old_ids.size());
  for (u64 v = 0; v < old_ids.size(); ++v) labels[v] = partition.labels[old_ids[v]];
  return {std::move(labels), partition.clusters};
}

}  // namespace lexcore
