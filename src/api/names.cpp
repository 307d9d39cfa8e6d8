#include "api/state.hpp"
#include "hierarchy/exports.hpp"

namespace lexcore {

u64 VertexNames::size() const { return state()->names.size(); }
bool VertexNames::are_integers() const { return state()->names.are_integers(); }

std::string VertexNames::operator[](VertexId vertex) const {
  if (vertex >= size()) fail_usage("there is no vertex {} among {}", vertex, size());
  return state()->names[CanonicalId{vertex}];
}

std::optional<VertexId> VertexNames::find(std::string_view name) const {
  return state()->names.find(name);
}

std::optional<VertexId> VertexNames::find(u64 name) const {
  if (!are_integers()) return find(std::to_string(name));
  return state()->names.find_integer(name);
}

SharedSpan<u64> VertexNames::integers() const {
  if (!are_integers()) fail_usage("the names are not all integers");
  const JobScope job(state()->context);
  Array<u64> values(job.budget, size());
  for (u64 id = 0; id < values.size(); ++id) values[id] = state()->names.integer(id);
  return give<u64>(state()->context, std::move(values));
}

void VertexNames::write(OutputFile& out) const {
  const JobScope job(state()->context);
  write_labels(state()->names, output_of(out));
}

const Context& VertexSet::context() const {
  if (const auto* graph = std::get_if<Graph>(&source_)) return graph->context();
  return std::get<VertexNames>(source_).state()->context;
}

VertexNames VertexSet::names() const {
  if (const auto* graph = std::get_if<Graph>(&source_)) return graph->names();
  return std::get<VertexNames>(source_);
}

void VertexSet::require_same(const VertexSet& other, std::string_view what) const {
  const auto* graph = std::get_if<Graph>(&source_);
  const auto* other_graph = std::get_if<Graph>(&other.source_);
  if (graph != nullptr && other_graph != nullptr &&
      file_of(*graph).fingerprint() == file_of(*other_graph).fingerprint())
    return;
  const VertexNames mine = names();
  const VertexNames theirs = other.names();
  bool is_same = mine.size() == theirs.size();
  for (VertexId v = 0; is_same && v < mine.size(); ++v) is_same = mine[v] == theirs[v];
  if (!is_same) fail_usage("the {} is of other vertices than the graph has", what);
}

}  // namespace lexcore
