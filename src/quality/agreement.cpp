#include "quality/agreement.hpp"

#include <cmath>

#include "base/sort.hpp"

namespace lexcore {
namespace {

/// Sums over the parts of a set.
struct Parts {
  double entropy = 0;
  u64 pairs = 0;

  void add(u64 size, u64 whole) {
    const double share = static_cast<double>(size) / static_cast<double>(whole);
    entropy -= share * std::log(share);
    pairs += pairs_among(size);
  }
};

Parts parts_of(const PartitionOf<CanonicalId>& partition, Budget& budget) {
  Parts parts;
  for (const u32 size : partition.sizes(budget)) parts.add(size, partition.labels.size());
  return parts;
}

}  // namespace

double adjusted_rand_index(const PairCounts& pairs) {
  if (pairs.in_both == pairs.in_first && pairs.in_both == pairs.in_second) return 1;
  const auto first = static_cast<double>(pairs.in_first);
  const auto second = static_cast<double>(pairs.in_second);
  const double expected = first * second / static_cast<double>(pairs.all);
  return (static_cast<double>(pairs.in_both) - expected) / ((first + second) / 2 - expected);
}

Agreement compare_partitions(const PartitionOf<CanonicalId>& a, const PartitionOf<CanonicalId>& b,
                             Budget& budget) {
  const u64 n = a.labels.size();
  Array<u64> cells(budget, n);
  for (const CanonicalId v : a.labels.indices()) cells[v] = pack(a.labels[v], b.labels[v]);
  sort_keys(cells.span());
  Parts joint;
  for (u64 begin = 0, end = 0; begin < n; begin = end) {
    while (end < n && cells[end] == cells[begin]) ++end;
    joint.add(end - begin, n);
  }
  const Parts first = parts_of(a, budget);
  const Parts second = parts_of(b, budget);
  if (joint.pairs == first.pairs && joint.pairs == second.pairs) return {1, 1};
  const double nmi = 2 - 2 * joint.entropy / (first.entropy + second.entropy);

  // The last digits of a logarithm differ between CPUs.
  constexpr double kDigits = 1e12;
  return {std::round(std::max(0.0, nmi) * kDigits) / kDigits,
          adjusted_rand_index({pairs_among(n), first.pairs, second.pairs, joint.pairs})};
}

}  // namespace lexcore
