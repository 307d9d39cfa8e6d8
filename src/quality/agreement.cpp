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
    pairs += size * (size - 1) / 2;
  }
};

Parts parts_of(const PartitionOf<CanonicalId>& partition, Budget& budget) {
  Parts parts;
  for (const u32 size : partition.sizes(budget)) parts.add(size, partition.labels.size());
  return parts;
}

}  // namespace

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
  const auto first_pairs = static_cast<double>(first.pairs);
  const auto second_pairs = static_cast<double>(second.pairs);
  const u64 all_pairs = n * (n - 1) / 2;
  const double expected = first_pairs * second_pairs / static_cast<double>(all_pairs);
  // The last digits of a logarithm differ between CPUs.
  constexpr double kDigits = 1e12;
  return {std::round(std::max(0.0, nmi) * kDigits) / kDigits,
          (static_cast<double>(joint.pairs) - expected) /
              ((first_pairs + second_pairs) / 2 - expected)};
}

}  // namespace lexcore
