#include "api/jobs.hpp"
#include "api/state.hpp"
#include "base/stream_titles.hpp"
#include "quality/agreement.hpp"
#include "quality/code_length.hpp"
#include "quality/tree_agreement.hpp"

namespace lexcore {

struct EvaluationState {
  Context context;
  Measurements measured;
};

Evaluation evaluate(const Graph& graph, const Partition& partition, const EvalOptions& options) {
  const JobScope job(graph.context());
  const GraphFile& file = file_of(graph);
  require_memory(job.budget, kEvalJob, file.shape());
  EvalOptions settled = options;
  settled.weighted = options.weighted || graph.uses_weights();
  if (settled.weighted) file.require_weights();

  const PartitionOf<StorageId> stored = by_storage_id(graph, partition, job.budget);
  Measurements measured(open_lists(file, kEvalJob, job.resources, kPartitionNeed), stored, settled,
                        job.resources);
  measured.quality.code_length =
      code_length(file, measured.census, settled.weighted, job.resources);
  return Evaluation(
      std::make_shared<EvaluationState>(EvaluationState{graph.context(), std::move(measured)}));
}

const Quality& Evaluation::quality() const { return state()->measured.quality; }

ClusterQuality Evaluation::cluster(u32 cluster) const {
  const Measurements& measured = state()->measured;
  const Census& census = measured.census;
  if (cluster >= census.clusters())
    fail_usage("there is no cluster {} among {}", cluster, census.clusters());
  const ClusterId c{cluster};
  const Bounds<double> compactness = measured.compactness(c);
  return {
      census.size(c),    census.edges(c),   measured.lengths[c].lower, measured.lengths[c].upper,
      compactness.lower, compactness.upper, census.modularity(c),      census.conductance(c)};
}

u64 Evaluation::bounded_clusters() const { return count_inexact(state()->measured.lengths); }

Agreement agreement(const Partition& partition, const Partition& truth) {
  const VertexSet& vertices = partition.state()->vertices;
  const JobScope job(vertices.context());
  truth.state()->vertices.require_same(vertices, "truth");
  return compare_partitions(partition.state()->partition, truth.state()->partition, job.budget);
}

TreeAgreement agreement(const Graph& graph, const Dendrogram& dendrogram, const Partition& truth) {
  const JobScope job(graph.context());
  require_memory(job.budget, kEvalJob, file_of(graph).shape());
  const ClusterTree tree(file_of(graph), hierarchy_for(graph, dendrogram), job.resources);
  return compare_tree(tree, by_storage_id(graph, truth, job.budget), job.budget);
}

std::variant<Partition, Dendrogram> read_result(const std::string& path, const Graph& graph,
                                                PartitionFormat format,
                                                const std::string& encoding) {
  const JobScope job(graph.context());
  Source source = open_text(path, job.budget, encoding);
  if (source.peek(kDendrogramTitle.size()) != kDendrogramTitle) {
    return publish_read(VertexSet(graph),
                        read_partition(std::move(source), format, file_of(graph), job.resources));
  }
  return read_dendrogram_of(graph, std::move(source), path, MergeOrder::any, job.resources);
}

}  // namespace lexcore
