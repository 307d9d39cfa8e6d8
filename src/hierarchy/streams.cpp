#include "hierarchy/streams.hpp"

#include "base/text.hpp"
#include "lexdfs/traverse.hpp"

namespace lexcore {

void EdgeRows::write_merge(Join edge, double score, u64 size) {
  constexpr u64 kTasksPerThread = 4;
  waiting_.push_back({edge, score, size});
  if (waiting_.size() == kTasksPerThread * Output::kRowsPerTask * out_.threads()) flush();
}

void EdgeRows::flush() {
  constexpr u64 kRowsAhead = 8;
  // Equal scores come together, so each is spelled once.
  out_.write_rows(waiting_.size(), [this, last_score = 0.0, spelled = std::string("0")](
                                       u64 i, std::string& text) mutable {
    if (i + kRowsAhead < waiting_.size()) {
      names_.prefetch_name(waiting_[i + kRowsAhead].edge.u);
      names_.prefetch_name(waiting_[i + kRowsAhead].edge.v);
    }
    const auto& [edge, score, size] = waiting_[i];
    if (std::exchange(last_score, score) != score) {
      spelled.clear();
      append_real(spelled, score);
    }
    names_.append_field(text, edge.u);
    text += '\t';
    names_.append_field(text, edge.v);
    text += '\t';
    text += spelled;
    if (size != kNoSize) append_cells(text, size);
  });
  waiting_.clear();
}

void write_hierarchy(const Hierarchy& hierarchy, const Names& names, Budget& budget, Output& out) {
  EdgeRows rows(names, out);
  replay(hierarchy, budget,
         {[&](const std::string& header, u64) { out.write(header + "\n"); },
          [&](Join join, double score, u64 size) { rows.write_merge(join, score, size); },
          [&](CanonicalId id) { rows.write_lone_vertex(id); }});
  rows.flush();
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
