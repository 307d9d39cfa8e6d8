#include "api/state.hpp"
#include "base/sort.hpp"
#include "base/text.hpp"
#include "partition/reader.hpp"
#include "partition/writer.hpp"

namespace lexcore {

Partition publish(const Graph& graph, const PartitionOf<StorageId>& stored, Budget& budget) {
  PartitionOf<CanonicalId> by_name = reindexed(stored, file_of(graph).storage_ids(budget), budget);
  return Partition(std::make_shared<PartitionState>(
      PartitionState{VertexSet(graph), by_decreasing_size(std::move(by_name), budget)}));
}

Partition publish(const Graph& graph, NamedPartition named) {
  return Partition(std::make_shared<PartitionState>(PartitionState{
      VertexSet(graph), std::move(named.partition), std::move(named.cluster_names), false}));
}

PartitionOf<StorageId> by_storage_id(const Graph& graph, const Partition& partition,
                                     Budget& budget) {
  partition.state()->vertices.require_same(VertexSet(graph), "partition");
  return reindexed(partition.state()->partition, file_of(graph).canonical_ids(budget), budget);
}

Partition Partition::read(const std::string& path, const Graph& graph, PartitionFormat format,
                          const std::string& encoding, UnknownVertices unknown) {
  const JobScope job(graph.context());
  return publish(graph, read_partition(open_text(path, job.budget, encoding), format,
                                       file_of(graph), job.resources, unknown));
}

Partition Partition::from_labels(const Graph& graph, std::span<const std::int64_t> labels) {
  if (labels.size() != graph.vertices()) {
    fail_usage("got {} for {}", counted(labels.size(), "label"),
               counted(graph.vertices(), "vertex", "vertices"));
  }
  const JobScope job(graph.context());
  // A label's place among the sorted labels is small enough to be a ClusterId.
  Array<u64> sorted(job.budget, labels.size());
  std::copy(labels.begin(), labels.end(), sorted.begin());
  sort_keys(sorted.span());
  const u64* end = std::unique(sorted.begin(), sorted.end());
  Array<ClusterId, CanonicalId> places(job.budget, labels.size());
  for (const CanonicalId v : places.indices()) {
    const u64* found =
        std::lower_bound(std::as_const(sorted).begin(), end, static_cast<u64>(labels[v]));
    places[v] = labels[v] < 0 ? kNoCluster : static_cast<ClusterId>(found - sorted.begin());
  }
  PartitionOf<CanonicalId> partition = compact(std::move(places), labels.size(), job.budget);
  return Partition(std::make_shared<PartitionState>(
      PartitionState{VertexSet(graph), by_decreasing_size(std::move(partition), job.budget)}));
}

u64 Partition::vertices() const { return state()->partition.labels.size(); }
u64 Partition::clusters() const { return state()->partition.clusters; }
VertexNames Partition::names() const { return state()->vertices.names(); }

SharedSpan<u32> Partition::labels() const {
  return share<u32, ClusterId>(state()->partition.labels.span(), state());
}

SharedSpan<u32> Partition::sizes() const {
  const Context& context = state()->vertices.context();
  const JobScope job(context);
  return give<u32>(context, state()->partition.sizes(job.budget));
}

std::string Partition::cluster_name(u32 cluster) const {
  const std::optional<Names>& given = state()->cluster_names;
  if (!given) return std::to_string(cluster);
  return cluster < given->size() ? (*given)[CanonicalId{cluster}] : "-1";
}

void Partition::write(OutputFile& out, PartitionForm form, u64 min_size) const {
  const JobScope job(state()->vertices.context());
  job.resources.monitor.begin("write", 0, "rows");
  const PartitionOf<CanonicalId>& own = state()->partition;
  std::optional<PartitionOf<CanonicalId>> renumbered;
  if (!state()->is_by_size) renumbered = by_decreasing_size(own.copy(job.budget), job.budget);
  write_partition(renumbered ? *renumbered : own, names().state()->names, form, min_size,
                  job.resources, output_of(out));
}

}  // namespace lexcore
