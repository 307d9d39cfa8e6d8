#include "graph/conversion.hpp"

#include "base/text.hpp"
#include "graph/grouping.hpp"
#include "graph/locality.hpp"
#include "graph/packing.hpp"
#include "input/read_edges.hpp"

namespace lexcore {

void require_memory_to_start(const Budget& budget, const Job& job, bool weighted) {
  constexpr u64 kModestDegree = 8192;
  constexpr u64 kReaderBytes = 3 * kMiB;
  budget.require(
      least_memory(job, {.max_degree = kModestDegree, .weighted = weighted}) + kReaderBytes,
      "even a small graph (lexcore plan sizes a large one)");
}

Conversion::Conversion(const InputOptions& options, const Job& job, Resources& resources)
    : options_(options), job_(job), resources_(resources) {
  check_options(options);
  require_memory_to_start(resources.budget, job, options.weighted);
  resources.monitor.begin("read", 0, "edges");
  names_.emplace(resources);
  spool_ = std::make_unique<EdgeSpool>(resources, *names_, options.weighted, job,
                                       options.sum_duplicates);
}

/// Names a budget that does whatever the degrees turn out to be.
void Conversion::refuse() const {
  Shape worst = shape_;
  worst.max_degree = std::min(worst.vertices, worst.edges);
  resources_.budget.refuse(
      least_memory(job_, worst),
      fmt::format("{} on {}", job_.name, counted(shape_.vertices, "vertex", "vertices")));
}

/// Leaves the names in the file, and the spool's edges by canonical id.
void Conversion::write_names(File& file) {
  spool_->close();
  shape_ = names_->shape();
  shape_.edges = spool_->edges();
  shape_.weighted = options_.weighted;
  if (names_->has_overflowed()) refuse();
  shape_.max_degree = usual_max_degree(shape_.vertices, shape_.edges);
  if (least_memory(job_, shape_) > resources_.budget.capacity()) refuse();

  SectionWriter section(file, sizeof header_);
  const IdMap map = names_->finish(section, header_.name_layout);
  header_.names = section.finish();
  spool_->renumber(map);
  names_.reset();
}

GraphFile Conversion::finish(File& file, u64 light_edges) {
  file.limit_cache(resources_.budget.limit() / 2);
  write_names(file);
  const u64 lines = spool_->edges() + spool_->repeats();
  header_.vertices = shape_.vertices;
  header_.weighted = shape_.weighted ? 1 : 0;
  header_.self_loops = spool_->self_loops();
  try {
    Grouped grouped = group_edges(std::move(spool_), shape_.vertices, options_, resources_);
    shape_.edges = grouped.adjacency.totals().edge;
    shape_.max_degree = grouped.adjacency.max_degree;
    header_.edges = shape_.edges;
    header_.max_degree = shape_.max_degree;
    header_.light_edges = light_edges + grouped.light_edges;
    header_.duplicates = lines - header_.edges - grouped.light_edges;
    require_memory(resources_.budget, job_, shape_);

    Array<CanonicalId, StorageId> order =
        locality_order(grouped.adjacency, grouped.degrees, resources_);
    pack_graph(std::move(grouped), std::move(order), file, header_, resources_);
  } catch (const BudgetError&) {
    refuse();
  }
  if (header_.edges == 0) resources_.monitor.doubt(NoticeKind::reading, "the graph has no edges");
  return {file.duplicate(), resources_};
}

}  // namespace lexcore
