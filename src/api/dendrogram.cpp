#include "api/state.hpp"
#include "base/stream_titles.hpp"
#include "hierarchy/cut.hpp"
#include "hierarchy/dendrogram_reader.hpp"
#include "hierarchy/exports.hpp"
#include "hierarchy/streams.hpp"
#include "partition/doubts.hpp"

namespace lexcore {

namespace {

void notice_lopsided_cut(const PartitionOf<CanonicalId>& partition, const Hierarchy& hierarchy,
                         Resources& resources) {
  const auto doubt = lopsidedness(partition.sizes(resources.budget), "cluster");
  if (!doubt || hierarchy.merges.empty()) return;
  const bool is_average = hierarchy.header.ends_with(kAverageLinkageKey);
  resources.monitor.doubt(
      NoticeKind::result, "{}; for groups that cover the graph, use detect{}", *doubt,
      is_average ? "" : ", or cut the dendrogram of cluster with " + option("linkage", "average"));
}

}  // namespace

const Hierarchy& hierarchy_for(const Graph& graph, const Dendrogram& dendrogram) {
  dendrogram.state()->vertices.require_same(VertexSet(graph), "dendrogram");
  return dendrogram.state()->hierarchy;
}

Dendrogram read_dendrogram_of(const Graph& graph, Source source, const std::string& path,
                              MergeOrder order, Resources& resources) {
  Hierarchy hierarchy = read_hierarchy(std::move(source), file_of(graph), order, resources);
  return Dendrogram(std::make_shared<DendrogramState>(
      DendrogramState{VertexSet(graph), std::move(hierarchy), path, order}));
}

Dendrogram Dendrogram::read(const std::string& path, const Context& context) {
  const JobScope job(context);
  NamedHierarchy named = read_dendrogram(path, job.resources);
  const VertexNames names(
      std::make_shared<NamesState>(NamesState{context, std::move(named.names)}));
  return Dendrogram(std::make_shared<DendrogramState>(
      DendrogramState{VertexSet(names), std::move(named.hierarchy), path}));
}

Dendrogram Dendrogram::read(const std::string& path, const Graph& graph, MergeOrder order) {
  const JobScope job(graph.context());
  return read_dendrogram_of(graph, open_text(path, job.budget), path, order, job.resources);
}

u64 Dendrogram::vertices() const { return state()->hierarchy.vertices; }
VertexNames Dendrogram::names() const { return state()->vertices.names(); }

SharedSpan<MergeEdge> Dendrogram::merges() const {
  return share<MergeEdge, Join>(state()->hierarchy.merges.span(), state());
}
SharedSpan<double> Dendrogram::scores() const {
  return share<double, double>(state()->hierarchy.scores.span(), state());
}

Partition Dendrogram::cut(const CutRule& rule) const {
  check_rule(rule);
  if (rule.min_score && state()->order == MergeOrder::any) {
    fail_usage("{} needs merges by decreasing score", option("min-score"));
  }
  const JobScope job(state()->vertices.context());
  PartitionOf<CanonicalId> partition = cut_hierarchy(state()->hierarchy, rule, job.budget);
  if (rule.clusters != 1) notice_lopsided_cut(partition, state()->hierarchy, job.resources);
  return Partition(
      std::make_shared<PartitionState>(PartitionState{state()->vertices, std::move(partition)}));
}

SharedSpan<LinkageRow> Dendrogram::linkage() const {
  const JobScope job(state()->vertices.context());
  Array<LinkageRow> rows(job.budget, saturating_sub(vertices(), 1));
  LinkageRow* next = rows.begin();
  for_each_linkage_row(state()->hierarchy, job.budget, [&](u64 a, u64 b, double height, u64 size) {
    *next++ = {static_cast<double>(a), static_cast<double>(b), height, static_cast<double>(size)};
  });
  return give<LinkageRow>(state()->vertices.context(), std::move(rows));
}

void Dendrogram::write(OutputFile& out) const {
  const JobScope job(state()->vertices.context());
  job.resources.monitor.begin("write", 0, "rows");
  write_hierarchy(state()->hierarchy, names().state()->names, job.budget, output_of(out));
}

void Dendrogram::write_linkage(OutputFile& out) const {
  const JobScope job(state()->vertices.context());
  job.resources.monitor.begin("write", 0, "rows");
  lexcore::write_linkage(state()->hierarchy, job.budget, output_of(out));
}

void Dendrogram::write_newick(OutputFile& out) const {
  const JobScope job(state()->vertices.context());
  job.resources.monitor.begin("write", 0, "rows");
  lexcore::write_newick(state()->hierarchy, names().state()->names, job.budget, output_of(out));
}

}  // namespace lexcore
