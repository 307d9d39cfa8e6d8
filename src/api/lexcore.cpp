#include "lexcore/lexcore.hpp"

#include "lexcore/all.hpp"

namespace lexcore {
namespace {

Graph open_for(Purpose purpose, const std::string& path, const Options& options,
               const Context& context) {
  return Graph::open({path},
                     {.input = options.input,
                      .purpose = purpose,
                      .work_dir = options.cluster.work_dir,
                      .seed = options.cluster.seed},
                     context);
}

void report_vertices(const Partition& partition, const OnVertex& on_vertex) {
  const VertexNames names = partition.names();
  const SharedSpan<std::uint32_t> labels = partition.labels();
  for (VertexId v = 0; v < labels.size(); ++v) on_vertex(names[v], labels[v]);
}

}  // namespace

GraphSummary convert(const std::vector<std::string>& inputs, const std::string& output,
                     const Options& options) {
  std::vector<FileUse> uses{{FileUse::Role::result, output, "output"}};
  for (const std::string& path : inputs) uses.push_back({FileUse::Role::input, path});
  check_files(uses);
  return Graph::convert(inputs, output, options.input, Context(options.limits)).summary();
}

GraphSummary cluster(const std::string& graph, const OnMerge& on_merge, const Options& options) {
  const Graph opened = open_for(Purpose::cluster, graph, options, Context(options.limits));
  const VertexNames names = opened.names();
  for_each_merge(opened, options.cluster, [&](MergeEdge edge, double score, std::uint64_t size) {
    on_merge({names[edge.u], names[edge.v], score, size});
  });
  return opened.summary();
}

GraphSummary cluster(const std::string& graph, const std::string& dendrogram,
                     const Options& options) {
  check_files({{FileUse::Role::input, graph}, {FileUse::Role::result, dendrogram, "output"}});
  const Context context(options.limits);
  OutputFile out(dendrogram, context);
  const Graph opened = open_for(Purpose::cluster, graph, options, context);
  stream_dendrogram(opened, options.cluster, out);
  out.commit();
  return opened.summary();
}

void cut(const std::string& dendrogram, const CutRule& rule, const OnVertex& on_vertex,
         const Options& options) {
  check_rule(rule);
  report_vertices(Dendrogram::read(dendrogram, Context(options.limits)).cut(rule), on_vertex);
}

void communities(const std::string& graph, const OnVertex& on_vertex, const Options& options) {
  check_options(options.community);
  const Purpose purpose = options.community.refine ? Purpose::refine : Purpose::communities;
  const Graph opened = open_for(purpose, graph, options, Context(options.limits));
  report_vertices(communities(opened, cluster(opened, options.cluster), options.community,
                              options.cluster.seed),
                  on_vertex);
}

Quality evaluate(const std::string& graph, const std::string& partition, const Options& options) {
  OpenOptions how{.input = options.input, .purpose = Purpose::eval};
  how.input.weighted = options.input.weighted || options.eval.weighted;
  const Graph opened = Graph::open({graph}, how, Context(options.limits));
  const Partition read =
      Partition::read(partition, opened, options.eval.format, options.input.encoding);
  return evaluate(opened, read, options.eval).quality();
}

}  // namespace lexcore
