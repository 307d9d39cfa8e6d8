// What changed between two partitions. It needs no graph, and their vertices may differ.
#pragma once

#include "lexcore/describe.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

enum class ClusterFate : std::uint32_t { kept, split, merged, born, lost };

/// As the enumerator is spelled.
std::string_view name_of(ClusterFate fate);

/// What an old cluster became, or a new one that was born.
struct ChangeRow {
  std::uint32_t old_cluster = kAbsent;  ///< Absent if the new one was born.
  std::uint32_t new_cluster = kAbsent;  ///< Absent if the old one was lost.
  ClusterFate change = ClusterFate::kept;
  std::uint32_t old_size = 0;
  std::uint32_t new_size = 0;
  std::uint32_t shared = 0;  ///< The vertices that are in both.
};

struct Comparison {
  /// These two are over the common vertices, as in Agreement. They are NaN if there are none.
  double ari = 0;
  double nmi = 0;
  std::uint64_t common = 0;   ///< Vertices in both partitions.
  std::uint64_t added = 0;    ///< In the new one alone.
  std::uint64_t removed = 0;  ///< In the old one alone.
  /// Common vertices whose two clusters are not a pair. Clusters are paired one to one, those with
  /// the largest overlap first. A vertex that is unsorted in both has not moved.
  std::uint64_t moved = 0;
  /// A row for each old cluster, or for each part of one that was split; then those that were born.
  SharedSpan<ChangeRow> clusters;
};

/// Vertices are told apart by their names. The names of clusters play no part.
Comparison compare(const Partition& old_partition, const Partition& new_partition);

/// The figures as one row or, if `with_clusters`, the table of clusters. In JSON it is one object,
/// which has that table under the key "clusters".
void write_comparison(const Comparison& comparison, const Partition& old_partition,
                      const Partition& new_partition, bool with_clusters, OutputFile& out,
                      TableForm form = TableForm::tsv);

}  // namespace lexcore
#pragma GCC visibility pop
