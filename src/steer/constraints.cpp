#include "steer/constraints.hpp"

#include "detect/groups.hpp"
#include "leiden/components.hpp"
#include "leiden/small_search.hpp"

namespace lexcore {
namespace {

/// Later passes let vertices leave the clusters that they joined too early.
constexpr u64 kRegrowingPasses = 3;

/// Each makes several parts, so this many bring any real community down to the cap.
constexpr u64 kMostDivisions = 8;

bool is_fixed(const Constraints& constraints, StorageId v) {
  return constraints.fixed != nullptr && constraints.fixed->labels[v] != kNoCluster;
}

/// Clusters with fixed vertices are left alone.
void divide_large_clusters(const SearchGraph& graph, PartitionOf<StorageId>& partition,
                           Bitmap& is_loose, const Constraints& constraints,
                           const SearchSettings& settings, Resources& resources) {
  Budget& budget = resources.budget;
  const SearchEffort effort =
      SearchEffort::for_groups(graph, settings.effort, resources.caps).at_most(1, kPassesPerStart);
  Bitmap picked(budget, partition.clusters);
  picked.fill(true);
  for (u64 round = 0; round < kMostDivisions; ++round) {
    bool has_any = false;
    {
      const Array<u32, ClusterId> sizes = partition.sizes(budget);
      for (const StorageId v : partition.labels.indices()) {
        const ClusterId cluster = partition.labels[v];
        if (sizes[cluster] <= constraints.max_size || is_fixed(constraints, v))
          picked.reset(cluster);
      }
    }
    for (const StorageId v : partition.labels.indices()) {
      if (!picked.test(partition.labels[v])) continue;
      is_loose.set(v);
      has_any = true;
    }
    if (!has_any) return;
    picked = divide_clusters(graph, partition, picked, by_own_modularity(effort),
                             Random(settings.seed, round).next(), resources);
  }
}

void dissolve_large_clusters(PartitionOf<StorageId>& partition, Bitmap& is_loose,
                             const Constraints& constraints, Budget& budget) {
  const Array<u32, ClusterId> sizes = partition.sizes(budget);
  for (const StorageId v : partition.labels.indices()) {
    if (sizes[partition.labels[v]] <= constraints.max_size || is_fixed(constraints, v)) continue;
    partition.labels[v] = kNoCluster;
    is_loose.set(v);
  }
  partition = compact(std::move(partition.labels), partition.clusters, budget);
}

/// Splits the clusters into connected parts, but for those with a fixed vertex.
void connect(const SearchGraph& graph, PartitionOf<StorageId>& partition,
             const Constraints& constraints, Resources& resources) {
  Budget& budget = resources.budget;
  PartitionOf<StorageId> parts = connected_parts(graph, {&partition}, resources);
  Array<ClusterId, ClusterId> homes(budget, partition.clusters, kNoCluster);
  for (const StorageId v : parts.labels.indices()) {
    if (is_fixed(constraints, v)) homes[partition.labels[v]] = parts.labels[v];
  }
  for (const StorageId v : parts.labels.indices()) {
    if (const ClusterId home = homes[partition.labels[v]]; home != kNoCluster)
      parts.labels[v] = home;
  }
  partition = compact(std::move(parts.labels), parts.clusters, budget);
}

void regrow_loose_vertices(const SearchGraph& graph, PartitionOf<StorageId>& partition,
                           const Bitmap& is_loose, const Guards& guards,
                           const Constraints& constraints, Resources& resources) {
  Bitmap stays(resources.budget, graph.nodes());
  bool has_loose = false;
  for (const StorageId v : partition.labels.indices()) {
    has_loose = has_loose || is_loose.test(v);
    if (is_fixed(constraints, v) || !(is_loose.test(v) || constraints.moves_all)) stays.set(v);
  }
  for (u64 pass = 0; has_loose && pass < kRegrowingPasses; ++pass) {
    regrow(graph, partition, stays, guards, resources);
    connect(graph, partition, constraints, resources);
  }
  // A vertex that was fixed elsewhere may have held its old community together.
  if (!has_loose && constraints.fixed != nullptr) connect(graph, partition, constraints, resources);
}

}  // namespace

Bitmap follow_fixed_vertices(PartitionOf<StorageId>& partition, const PartitionOf<StorageId>& fixed,
                             Budget& budget) {
  Array<ClusterId, ClusterId> names(budget, partition.clusters, kNoCluster);
  Bitmap is_mixed(budget, partition.clusters);
  for (const StorageId v : partition.labels.indices()) {
    if (fixed.labels[v] == kNoCluster) continue;
    const ClusterId earlier = std::exchange(names[partition.labels[v]], fixed.labels[v]);
    if (earlier != kNoCluster && earlier != fixed.labels[v]) is_mixed.set(partition.labels[v]);
  }
  // The names' clusters follow the partition's own.
  Bitmap is_loose(budget, partition.labels.size());
  for (const StorageId v : partition.labels.indices()) {
    ClusterId& label = partition.labels[v];
    const ClusterId name = is_mixed.test(label) ? fixed.labels[v] : names[label];
    if (name != kNoCluster) {
      label = static_cast<ClusterId>(partition.clusters + name);
    } else if (is_mixed.test(label)) {
      label = kNoCluster;
      is_loose.set(v);
    }
  }
  partition = compact(std::move(partition.labels), partition.clusters + fixed.clusters, budget);
  return is_loose;
}

void place_fixed_vertices(PartitionOf<StorageId>& partition, const PartitionOf<StorageId>& fixed,
                          const Array<ClusterId, ClusterId>& homes, Budget& budget) {
  for (const StorageId v : partition.labels.indices()) {
    const ClusterId name = fixed.labels[v];
    if (name == kNoCluster) continue;
    const auto born = static_cast<ClusterId>(partition.clusters + name);
    partition.labels[v] = homes[name] != kNoCluster ? homes[name] : born;
  }
  partition = compact(std::move(partition.labels), partition.clusters + fixed.clusters, budget);
}

u64 obey(const SearchGraph& graph, PartitionOf<StorageId>& partition, const Bitmap& is_loose,
         const PottsModel& model, const Constraints& constraints, const SearchSettings& settings,
         Resources& resources) {
  Budget& budget = resources.budget;
  const ReuseScope reuse(budget);
  const Guards guards{.model = model, .max_size = constraints.max_size.value_or(~u64{0})};
  const auto regrown = [&](PartitionOf<StorageId> result, bool divides_first) {
    Bitmap loose(budget, graph.nodes());
    loose.fill(true);
    loose.intersect(is_loose);
    if (constraints.max_size && divides_first)
      divide_large_clusters(graph, result, loose, constraints, settings, resources);
    if (constraints.max_size) dissolve_large_clusters(result, loose, constraints, budget);
    regrow_loose_vertices(graph, result, loose, guards, constraints, resources);
    return result;
  };
  const auto cost = [&](const PartitionOf<StorageId>& result) {
    return cost_of(totals_of(graph, result.labels, result.clusters, resources), model);
  };

  // Under a cap near the size of the natural groups, growing from single vertices can do better.
  if (constraints.max_size && constraints.moves_all && is_small(graph, resources.caps)) {
    PartitionOf<StorageId> from_vertices = regrown(partition.copy(budget), false);
    partition = regrown(std::move(partition), true);
    if (cost(from_vertices) < cost(partition)) partition = std::move(from_vertices);
  } else {
    partition = regrown(std::move(partition), true);
  }

  if (!constraints.merge_below) return 0;
  Bitmap is_pinned(budget, graph.nodes());
  for (const StorageId v : partition.labels.indices()) {
    if (is_fixed(constraints, v)) is_pinned.set(v);
  }
  return merge_small_clusters(graph, partition, is_pinned, *constraints.merge_below, guards,
                              resources);
}

}  // namespace lexcore
