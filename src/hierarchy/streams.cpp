#include "hierarchy/streams.hpp"

#include "base/text.hpp"
#include "lexdfs/traverse.hpp"

namespace lexcore {

void EdgeRows::start_row(Join edge, double score) {
  if (score != score_) {
    score_ = score;
    spelled_score_.clear();
    append_real(spelled_score_, score);
  }
  std::string& row = out_.text();
  names_.append_field(row, edge.u);
  row += '\t';
  names_.append_field(row, edge.v);
  row += '\t';
  row += spelled_score_;
}

void EdgeRows::write_edge(Join edge, double score) {
  start_row(edge, score);
  out_.end_row();
}

void EdgeRows::write_merge(Join edge, double score, u64 size) {
  start_row(edge, score);
  append_cells(out_.text(), size);
  out_.end_row();
}

void write_hierarchy(const Hierarchy& hierarchy, const Names& names, Budget& budget, Output& out) {
  EdgeRows rows(names, out);
  replay(hierarchy, budget,
         {[&](const std::string& header, u64) { out.write(header + "\n"); },
          [&](Join join, double score, u64 size) { rows.write_merge(join, score, size); },
          [&](CanonicalId id) { rows.write_lone_vertex(id); }});
}

void for_each_order(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                    Resources& resources,
                    const std::function<void(u64, std::span<const CanonicalId>)>& visit) {
  Budget& budget = resources.budget;
  traverse_in_rounds(graph, options, folder, resources, [&](RunStore& store, u64 first, u64 end) {
    resources.monitor.begin("write", (end - first) * graph.vertices(), "rows");
    const Array<CanonicalId, StorageId> ids = graph.canonical_ids(budget);
    Array<u32, StorageId> times(budget, graph.vertices());
    Array<CanonicalId> visits(budget, graph.vertices());
    for (u64 run = first; run < end; ++run) {
      store.load(run, 0, times.span());
      for (const StorageId v : graph.vertex_ids()) visits[times[v]] = ids[v];
      visit(run, visits.span());
      resources.monitor.advance(visits.size());
    }
  });
}

}  // namespace lexcore
