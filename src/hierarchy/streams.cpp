#include "hierarchy/streams.hpp"

#include "base/stream_titles.hpp"
#include "base/text.hpp"
#include "hierarchy/forest.hpp"
#include "lexdfs/traverse.hpp"

namespace lexcore {
namespace {

/// Writes "u<TAB>v<TAB>score". Equal gaps come together, so each score is spelled once.
class EdgeRows {
 public:
  EdgeRows(const GraphFile& graph, u64 runs, Budget& budget)
      : names_(graph.names(budget)), runs_(runs), edges_(graph.edges()) {}

  void append_ends(std::string& out, CanonicalId u, CanonicalId v) const {
    names_.append_field(out, u);
    out += '\t';
    names_.append_field(out, v);
    out += '\t';
  }

  void append(std::string& out, const RankedEdge& edge) {
    if (score_.empty() || edge.gap != gap_) {
      gap_ = edge.gap;
      score_.clear();
      append_real(score_, score_of(gap_, runs_, edges_));
    }
    append_ends(out, edge.u, edge.v);
    out += score_;
  }

 private:
  Names names_;
  u64 runs_;
  u64 edges_;
  Gap gap_ = 0;
  std::string score_;
};

}  // namespace

void write_orders(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                  Resources& resources, Output& out) {
  Budget& budget = resources.budget;
  traverse_in_rounds(graph, options, folder, resources, [&](RunStore& store, u64 first, u64 end) {
    resources.monitor.begin("write", (end - first) * graph.vertices(), "rows");
    const Names names = graph.names(budget);
    const Array<CanonicalId, StorageId> ids = graph.canonical_ids(budget);
    Array<u32, StorageId> times(budget, graph.vertices());
    Array<CanonicalId> visits(budget, graph.vertices());
    for (u64 run = first; run < end; ++run) {
      store.load(run, 0, times.span());
      for (const StorageId v : graph.vertex_ids()) visits[times[v]] = ids[v];
      const std::string prefix = fmt::format("{}\t", run);
      for (const CanonicalId id : visits) {
        names.append_field(out.text() += prefix, id);
        out.end_row();
      }
      resources.monitor.advance(visits.size());
    }
  });
}

void write_scores(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                  Resources& resources, Output& out) {
  const Scores scores = score_edges(graph, options, folder, resources);
  resources.monitor.begin("sort", graph.arcs() + graph.edges(), "arcs");
  EdgeRows rows(graph, options.runs, resources.budget);
  rank_edges(graph, scores.gaps, resources, resources.budget.available(),
             [&](std::span<const Wide> keys) {
               for (const Wide& key : keys) {
                 rows.append(out.text(), RankedEdge(key));
                 out.end_row();
               }
               resources.monitor.advance(keys.size());
             });
}

void write_dendrogram(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                      Resources& resources, Output& out) {
  const Scores scores = score_edges(graph, options, folder, resources);
  EdgeRows rows(graph, options.runs, resources.budget);
  out.write(fmt::format("{} {} vertices={} edges={} merges={} runs={} seed={}\n", kDendrogramTitle,
                        kDendrogramVersion, graph.vertices(), graph.edges(),
                        graph.vertices() - scores.components, options.runs, options.seed));
  const auto write_merge = [&](const RankedEdge& edge, u64 size) {
    rows.append(out.text(), edge);
    append_number(out.text() += '\t', size);
    out.end_row();
  };
  const auto write_lone_vertex = [&](CanonicalId id) {
    rows.append_ends(out.text(), id, id);
    out.write("0\t1\n");
  };
  span_forest(graph, scores, resources, {write_merge, write_lone_vertex});
}

}  // namespace lexcore
