#include "describe/comparison.hpp"

#include <cmath>

#include "base/cancellation.hpp"
#include "base/sort.hpp"
#include "graph/names/name_records.hpp"
#include "quality/agreement.hpp"

namespace lexcore {
namespace {

/// A split or a merger counts if its lesser parts make up one in so many vertices.
constexpr u64 kNotableOneIn = 5;

/// The two clusters of each common vertex, in the order of the names.
struct CommonLabels {
  Array<ClusterId, CanonicalId> before;
  Array<ClusterId, CanonicalId> after;
};

/// Which of two vertices comes first in the order of names.
std::strong_ordering name_order(const Names& a, CanonicalId u, const Names& b, CanonicalId v) {
  if (a.are_integers() && b.are_integers()) return a.integer(u) <=> b.integer(v);
  const std::string first = a[u];
  const std::string second = b[v];
  if (first == second) return std::strong_ordering::equal;
  return comes_before(first, second) ? std::strong_ordering::less : std::strong_ordering::greater;
}

CommonLabels common_labels(const ComparedPartition& before, const ComparedPartition& after,
                           Budget& budget) {
  constexpr u32 kStepsPerCheck = 1 << 16;
  const u64 most = std::min(before.vertices.size(), after.vertices.size());
  CommonLabels common{{budget, most}, {budget, most}};
  u32 count = 0;
  for (u32 u = 0, v = 0; u < before.vertices.size() && v < after.vertices.size();) {
    const auto order = name_order(before.vertices, CanonicalId{u}, after.vertices, CanonicalId{v});
    if (std::is_eq(order)) {
      common.before[CanonicalId{count}] = before.partition.labels[CanonicalId{u}];
      common.after[CanonicalId{count}] = after.partition.labels[CanonicalId{v}];
      ++count;
    }
    if (std::is_lteq(order)) ++u;
    if (std::is_gteq(order)) ++v;
    if (u % kStepsPerCheck == 0) throw_if_cancelled();
  }
  common.before.shorten(count);
  common.after.shorten(count);
  return common;
}

/// The vertices that an old cluster and a new one share.
struct SharedPart {
  explicit SharedPart(const Wide& key)
      : before{high_half(key.low)}, after{low_half(key.low)}, size(~high_half(key.high)) {}

  /// Keys sort by decreasing size, and then by the first vertex.
  static Wide key(u64 clusters, u32 size, u32 first_vertex) {
    return {clusters, pack(~size, first_vertex)};
  }

  ClusterId before;
  ClusterId after;
  u32 size;
};

/// The sorted keys of the parts. Unsorted vertices are in none.
Array<Wide> shared_parts(const CommonLabels& common, const ClusterNames& before,
                         const ClusterNames& after, Resources& resources) {
  Array<Wide> keys(resources.budget, common.before.size());
  u64 vertices = 0;
  for (const CanonicalId v : common.before.indices()) {
    if (before.is_named(common.before[v]) && after.is_named(common.after[v]))
      keys[vertices++] = {v, pack(common.before[v], common.after[v])};
  }
  sort_on_threads(keys.span().first(vertices), resources.threads());
  u64 parts = 0;
  for (u64 begin = 0, end = 0; begin < vertices; begin = end) {
    const Wide first = keys[begin];
    while (end < vertices && keys[end].high == first.high) ++end;
    keys[parts++] = SharedPart::key(first.high, static_cast<u32>(end - begin), low_half(first.low));
  }
  keys.shorten(parts);
  sort_on_threads(keys.span(), resources.threads());
  return keys;
}

struct ClusterTally {
  u32 size = 0;
  u32 common = 0;
  ClusterId partner = kNoCluster;
  /// The vertices that it shares with those clusters of the other partition that lie mostly in it,
  /// and with the largest of them.
  u32 in_pieces = 0;
  u32 in_largest_piece = 0;
  bool is_in_a_row = false;

  [[nodiscard]] bool is_mostly(const SharedPart& part) const { return 2 * u64{part.size} > common; }
  void add_piece(const SharedPart& part) {
    in_pieces += part.size;
    in_largest_piece = std::max(in_largest_piece, part.size);
  }
  [[nodiscard]] bool has_notable_pieces_beside(u32 piece) const {
    return kNotableOneIn * (in_pieces - piece) >= common;
  }
};

using ClusterTallies = Array<ClusterTally, ClusterId>;

ClusterTallies count_members(const ComparedPartition& side,
                             const Array<ClusterId, CanonicalId>& common, Budget& budget) {
  ClusterTallies tallies(budget, side.clusters.named(), ClusterTally());
  for (const ClusterId c : side.partition.labels) {
    if (side.clusters.is_named(c)) ++tallies[c].size;
  }
  for (const ClusterId c : common) {
    if (side.clusters.is_named(c)) ++tallies[c].common;
  }
  return tallies;
}

/// Pairs the clusters, adds up their pieces, and returns how many vertices the pairs share.
u64 pair_clusters(const Array<Wide>& parts, ClusterTallies& olds, ClusterTallies& news) {
  u64 shared = 0;
  for (const Wide& key : parts) {
    const SharedPart part(key);
    ClusterTally& before = olds[part.before];
    ClusterTally& after = news[part.after];
    if (after.is_mostly(part)) before.add_piece(part);
    if (before.is_mostly(part)) after.add_piece(part);
    if (before.partner != kNoCluster || after.partner != kNoCluster) continue;
    before.partner = part.after;
    after.partner = part.before;
    shared += part.size;
  }
  return shared;
}

/// How the old cluster became the new one, if it did.
std::optional<ClusterFate> fate_of(const SharedPart& part, const ClusterTally& before,
                                   const ClusterTally& after) {
  const bool goes_into = before.is_mostly(part);
  const bool comes_from = after.is_mostly(part);
  const bool are_paired = before.partner == part.after;
  if (before.has_notable_pieces_beside(before.in_largest_piece))
    return comes_from ? std::optional(ClusterFate::split) : std::nullopt;
  if (goes_into && (!are_paired || after.has_notable_pieces_beside(part.size)))
    return ClusterFate::merged;
  if (are_paired && (goes_into || comes_from) && !before.is_in_a_row) return ClusterFate::kept;
  return std::nullopt;
}

Array<ChangeRow> change_rows(const Array<Wide>& parts, ClusterTallies& olds, ClusterTallies& news,
                             Budget& budget) {
  Array<ChangeRow> rows(budget, olds.size() + news.size());
  u64 count = 0;
  for (const Wide& key : parts) {
    const SharedPart part(key);
    ClusterTally& before = olds[part.before];
    ClusterTally& after = news[part.after];
    const std::optional<ClusterFate> fate = fate_of(part, before, after);
    if (!fate) continue;
    rows[count++] = {part.before, part.after, *fate, before.size, after.size, part.size};
    before.is_in_a_row = true;
    after.is_in_a_row = true;
  }
  for (const ClusterId c : olds.indices()) {
    if (!olds[c].is_in_a_row) rows[count++] = {c, kAbsent, ClusterFate::lost, olds[c].size, 0, 0};
  }
  for (const ClusterId c : news.indices()) {
    if (!news[c].is_in_a_row) rows[count++] = {kAbsent, c, ClusterFate::born, 0, news[c].size, 0};
  }
  rows.shorten(count);
  std::ranges::sort(rows, {}, [](const ChangeRow& row) {
    return std::pair(pack(row.old_cluster, ~row.shared), row.new_cluster);
  });
  return rows;
}

void require_comparison_memory(const ComparedPartition& before, const ComparedPartition& after,
                               const Budget& budget) {
  constexpr u64 kPerCommonVertex = 2 * sizeof(ClusterId) + sizeof(Wide);
  constexpr u64 kPerCluster = sizeof(ClusterTally) + sizeof(ChangeRow);
  const u64 fewer = std::min(before.vertices.size(), after.vertices.size());
  const u64 more = std::max(before.vertices.size(), after.vertices.size());
  const u64 clusters = before.clusters.named() + after.clusters.named();
  budget.require(budget.used() + kPerCommonVertex * fewer + sizeof(ClusterId) * more +
                     kPerCluster * clusters + kMiB,
                 fmt::format("compare on {}", counted(more, "vertex", "vertices")));
}

}  // namespace

Changes changes_between(const ComparedPartition& before, const ComparedPartition& after,
                        Resources& resources) {
  Budget& budget = resources.budget;
  require_comparison_memory(before, after, budget);
  resources.monitor.begin("compare", 0, "vertices");
  CommonLabels common = common_labels(before, after, budget);
  Changes changes;
  Comparison& figures = changes.figures;
  figures.common = common.before.size();
  figures.added = after.vertices.size() - figures.common;
  figures.removed = before.vertices.size() - figures.common;

  u64 stayed = 0;
  for (const CanonicalId v : common.before.indices()) {
    if (!before.clusters.is_named(common.before[v]) && !after.clusters.is_named(common.after[v]))
      ++stayed;
  }
  {
    const Array<Wide> parts = shared_parts(common, before.clusters, after.clusters, resources);
    ClusterTallies olds = count_members(before, common.before, budget);
    ClusterTallies news = count_members(after, common.after, budget);
    stayed += pair_clusters(parts, olds, news);
    changes.rows = change_rows(parts, olds, news, budget);
  }
  figures.moved = figures.common - stayed;

  if (figures.common == 0) {
    resources.monitor.doubt(NoticeKind::names,
                            "the partitions have no vertex in common; names must be spelled alike");
    figures.ari = NAN;
    figures.nmi = NAN;
    return changes;
  }
  const auto first = compact(std::move(common.before), before.partition.clusters, budget);
  const auto second = compact(std::move(common.after), after.partition.clusters, budget);
  const Agreement agreed = compare_partitions(first, second, budget);
  figures.ari = agreed.ari;
  figures.nmi = agreed.nmi;
  return changes;
}

}  // namespace lexcore
