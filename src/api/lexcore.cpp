#include "lexcore/lexcore.hpp"

#include "communities/communities.hpp"
#include "hierarchy/cut.hpp"
#include "hierarchy/forest.hpp"
#include "hierarchy/streams.hpp"
#include "lexdfs/job_input.hpp"
#include "partition/reader.hpp"
#include "quality/evaluate.hpp"

namespace lexcore {
namespace {

GraphSummary summary_of(const GraphFile& graph) {
  const GraphHeader& header = graph.header();
  return {header.vertices, header.edges, header.self_loops, header.duplicates, header.max_degree};
}

void report_vertices(const PartitionOf<CanonicalId>& partition, const Names& names,
                     const OnVertex& on_vertex) {
  for (const CanonicalId id : id_range<CanonicalId>(names.size()))
    on_vertex(names[id], partition.labels[id]);
}

}  // namespace

GraphSummary convert(const std::vector<std::string>& inputs, const std::string& output,
                     const Options& options) {
  if (inputs.empty()) throw UsageError("there is no input to convert");
  Resources resources(options.limits);
  return summary_of(save_graph({inputs, options.input, Job::convert}, resources, output).graph);
}

GraphSummary cluster(const std::string& graph, const OnMerge& on_merge, const Options& options) {
  Resources resources(options.limits);
  const JobInput input({{graph}, options.input}, options.cluster, resources);
  const Scores scores = score_edges(input.graph(), options.cluster, input.folder(), resources);
  const Names names = input.graph().names(resources.budget);
  span_forest(input.graph(), scores, resources, {[&](const RankedEdge& edge, u64 size) {
                on_merge({names[edge.u], names[edge.v],
                          score_of(edge.gap, options.cluster.runs, input.graph().edges()), size});
              }});
  return summary_of(input.graph());
}

GraphSummary cluster(const std::string& graph, const std::string& dendrogram,
                     const Options& options) {
  Resources resources(options.limits);
  Output output(resources.budget, dendrogram);
  const JobInput input({{graph}, options.input}, options.cluster, resources);
  write_dendrogram(input.graph(), options.cluster, input.folder(), resources, output);
  output.commit();
  return summary_of(input.graph());
}

void cut(const std::string& dendrogram, const CutRule& rule, const OnVertex& on_vertex,
         const Options& options) {
  check_rule(rule);
  Resources resources(options.limits);
  const auto [names, hierarchy] = read_dendrogram(dendrogram, resources);
  report_vertices(cut_hierarchy(hierarchy, rule, resources.budget), names, on_vertex);
}

void communities(const std::string& graph, const OnVertex& on_vertex, const Options& options) {
  check_options(options.community);
  Resources resources(options.limits);
  const JobInput input({{graph}, options.input, job_for(options.community)}, options.cluster,
                       resources);
  const PartitionOf<CanonicalId> partition = find_communities(
      input.graph(), {options.cluster, input.folder()}, options.community, resources);
  report_vertices(partition, input.graph().names(resources.budget), on_vertex);
}

Quality evaluate(const std::string& graph, const std::string& partition, const Options& options) {
  Resources resources(options.limits);
  GraphRequest request{{graph}, options.input, Job::eval};
  request.options.weighted = options.input.weighted || options.eval.weighted;
  const GraphFile file = load_graph(request, resources).graph;
  const NamedPartition named =
      read_partition(partition, options.eval.format, options.input.encoding, file, resources);
  return Evaluation(open_lists(file, Job::eval, resources), named.partition, options.eval,
                    resources)
      .quality;
}

}  // namespace lexcore
