#include "api/given_partition.hpp"

#include "graph/names/name_collector.hpp"
#include "steer/heirs.hpp"

namespace lexcore {
namespace {

/// `name_of(cluster)` is called from the largest cluster down, and may give kUnsortedName.
Partition publish_named(const Graph& graph, const PartitionOf<StorageId>& partition,
                        const std::function<std::string(ClusterId)>& name_of,
                        Resources& resources) {
  Budget& budget = resources.budget;
  PartitionOf<CanonicalId> by_name =
      reindexed(partition, file_of(graph).storage_ids(budget), budget);
  const Array<ClusterId, ClusterId> by_size =
      parents_of(by_decreasing_size(by_name.copy(budget), budget), by_name, budget);
  NameCollector collector(resources);
  Array<ClusterId, ClusterId> places(budget, partition.clusters, kNoCluster);
  for (const ClusterId cluster : by_size) {
    const std::string name = name_of(cluster);
    if (name != kUnsortedName) collector.add(name, {"names"}, places[cluster]);
  }
  Names names = collector.finish(kReadPartitionJob, partition.clusters);
  for (ClusterId& place : places) {
    if (place != kNoCluster) place = ClusterId{collector.rank(place)};
  }
  for (ClusterId& label : by_name.labels) label = places[label];
  return publish(graph, named_partition(std::move(by_name.labels), std::move(names)));
}

/// Numbers above all those that the given partitions use as names.
class NewNames {
 public:
  NewNames(const GivenPartition* start, const GivenPartition* fixed) {
    for (const GivenPartition* given : {start, fixed}) {
      if (given == nullptr) continue;
      taken_.push_back(&given->names);
      for (const ClusterId c : given->stored.cluster_ids()) {
        const std::optional<u64> number = parse_unsigned(given->names[c]);
        if (number && *number < kLargestCounted) next_ = std::max(next_, *number + 1);
      }
    }
  }

  std::string next() {
    while (true) {
      std::string name = std::to_string(next_++);
      const auto has_it = [&](const ClusterNames* names) { return names->find(name).has_value(); };
      if (std::ranges::none_of(taken_, has_it)) return name;
    }
  }

 private:
  /// A larger name is a hash or the like, and counting on from it could overflow.
  static constexpr u64 kLargestCounted = u64{1} << 53;

  std::vector<const ClusterNames*> taken_;
  u64 next_ = 0;
};

}  // namespace

GivenPartition::GivenPartition(const Graph& graph, const Partition& partition, Budget& budget)
    : names(cluster_names_of(partition)) {
  const Array<StorageId, CanonicalId> storage_ids = file_of(graph).storage_ids(budget);
  stored = {{budget, graph.vertices(), kNoCluster}, names.named()};
  const VertexNames own = graph.names();
  const VertexNames given = partition.names();
  const Names& ours = own.state()->names;
  const Names& theirs = given.state()->names;
  const auto& labels = partition.state()->partition.labels;
  const bool are_integers = ours.are_integers() && theirs.are_integers();
  for (const CanonicalId v : labels.indices()) {
    const std::optional<CanonicalId> id =
        are_integers ? ours.find_integer(theirs.integer(v)) : ours.find(theirs[v]);
    if (!id) {
      ++strangers;
    } else if (names.is_named(labels[v])) {
      stored.labels[storage_ids[*id]] = labels[v];
    }
  }
}

Array<ClusterId, ClusterId> homes_of_fixed_names(const PartitionOf<StorageId>& partition,
                                                 const GivenPartition& start,
                                                 const GivenPartition& fixed, Budget& budget) {
  Array<ClusterId, ClusterId> homes(budget, fixed.stored.clusters, kNoCluster);
  const Array<ClusterId, ClusterId> heirs = heirs_of(start.stored, partition, budget);
  for (const ClusterId c : partition.cluster_ids()) {
    if (heirs[c] == kNoCluster) continue;
    if (const auto name = fixed.names.find(start.names[heirs[c]])) homes[*name] = c;
  }
  return homes;
}

Partition publish_with_names(const Graph& graph, const PartitionOf<StorageId>& partition,
                             const GivenPartition* start, const GivenPartition* fixed,
                             Resources& resources) {
  Budget& budget = resources.budget;
  Array<ClusterId, ClusterId> fixed_names(budget, partition.clusters, kNoCluster);
  Bitmap is_in_use(budget, fixed == nullptr ? 0 : fixed->stored.clusters);
  for (const StorageId v : id_range<StorageId>(fixed == nullptr ? 0 : graph.vertices())) {
    const ClusterId name = fixed->stored.labels[v];
    if (name == kNoCluster) continue;
    fixed_names[partition.labels[v]] = name;
    is_in_use.set(name);
  }
  const Array<ClusterId, ClusterId> heirs =
      start != nullptr ? heirs_of(start->stored, partition, budget)
                       : Array<ClusterId, ClusterId>(budget, partition.clusters, kNoCluster);
  NewNames new_names(start, fixed);
  const auto name_of = [&](ClusterId cluster) {
    if (fixed_names[cluster] != kNoCluster) return fixed->names[fixed_names[cluster]];
    if (heirs[cluster] == kNoCluster) return new_names.next();
    std::string inherited = start->names[heirs[cluster]];
    const auto rival = fixed != nullptr ? fixed->names.find(inherited) : std::nullopt;
    return rival && is_in_use.test(*rival) ? new_names.next() : inherited;
  };
  return publish_named(graph, partition, name_of, resources);
}

Partition publish_within(const Graph& graph, const PartitionOf<StorageId>& partition,
                         const GivenPartition& within, Resources& resources) {
  const Array<ClusterId, ClusterId> parents =
      parents_of(partition, within.stored, resources.budget);
  u64 next = 0;
  const auto name_of = [&](ClusterId cluster) {
    return parents[cluster] == kNoCluster ? std::string(kUnsortedName) : std::to_string(next++);
  };
  return publish_named(graph, partition, name_of, resources);
}

}  // namespace lexcore
