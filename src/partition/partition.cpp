#include "partition/partition.hpp"

#include "base/sort.hpp"

namespace lexcore {

u64 number_by_first_item(std::span<ClusterId> labels, u64 bound, Budget& budget) {
  Array<ClusterId, ClusterId> numbers(budget, bound, kNoCluster);
  u32 clusters = 0;
  for (ClusterId& label : labels) {
    if (label == kNoCluster) {
      label = ClusterId{clusters++};
      continue;
    }
    if (numbers[label] == kNoCluster) numbers[label] = ClusterId{clusters++};
    label = numbers[label];
  }
  return clusters;
}

void number_by_size(std::span<ClusterId> labels, u64 clusters, Budget& budget) {
  number_by_first_item(labels, clusters, budget);
  Array<u32> numbers(budget, clusters);  // First each cluster's size, then its rank.
  for (const ClusterId label : labels) ++numbers[label];
  Array<u64> keys(budget, clusters);
  for (u32 c = 0; c < clusters; ++c) keys[c] = pack(~numbers[c], c);
  sort_keys(keys.span());
  for (u32 rank = 0; rank < clusters; ++rank) numbers[low_half(keys[rank])] = rank;
  for (ClusterId& label : labels) label = ClusterId{numbers[label]};
}

}  // namespace lexcore
