#include "graph/conversion.hpp"

#include "base/text.hpp"
#include "graph/grouping.hpp"
#include "graph/locality.hpp"
#include "graph/packing.hpp"
#include "graph/reweighing.hpp"
#include "graph/stored_options.hpp"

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
  require_memory_to_start(resources.budget, job, options.weighted);
  resources.monitor.begin("read", 0, "edges");
  names_.emplace(resources);
  spool_ = std::make_unique<EdgeSpool>(
      resources, *names_, options.weighted || options.nearest, job,
      RowRules{options.directed, adds_repeats(options), options.distances});
  if (!options.remove.empty()) removal_.emplace(*spool_, *names_, job, resources);
}

std::vector<std::string> Conversion::add_graph(GraphFile graph) {
  check_joining(graph, options_, resources_.monitor);
  header_.light_edges += graph.header().light_edges;
  header_.self_loops += graph.header().self_loops;
  header_.duplicates += graph.header().duplicates;
  const bool needs_spool = spool_->weighted() || options_.directed || removal_ ||
                           (graph.weighted() && options_.min_weight);
  std::vector<std::string> first_names;
  join(std::move(graph), [&](JoinedGraph joined) {
    first_names = joined.first_names();
    if (needs_spool) {
      header_.light_edges += joined.write_to(*spool_, options_);
    } else if (unspooled_ && unspooled_->edges() >= joined.edges()) {
      joined.write_to(*spool_);
    } else {
      if (unspooled_) unspooled_->write_to(*spool_);
      unspooled_ = std::move(joined);
    }
  });
  return first_names;
}

void Conversion::remove_graph(GraphFile graph) {
  join(std::move(graph), [&](const JoinedGraph& joined) { joined.write_to(removal_->list()); });
}

/// Verifies the graph, adds its names, and hands it on.
void Conversion::join(GraphFile graph, const std::function<void(JoinedGraph)>& use) {
  const Shape stored = graph.shape();
  joining_bytes_ = std::max(joining_bytes_, joining_bytes(stored));
  try {
    graph.verify(resources_);
    if (options_.bipartite) require_sides(graph, resources_);
    use(JoinedGraph(std::move(graph), *names_, resources_));
  } catch (const BudgetError&) {
    // At worst, each of its names is yet to come, and needs a record.
    shape_ = names_->shape();
    shape_.vertices += stored.vertices;
    shape_.edges = edges_so_far() + stored.edges;
    shape_.name_bytes += stored.name_bytes;
    shape_.hashed_names += stored.vertices;
    shape_.hashed_name_bytes += stored.name_bytes + sizeof(u64) * stored.vertices;
    shape_.weighted = spool_->weighted();
    shape_.directed = options_.directed;
    refuse();
  }
}

u64 Conversion::edges_so_far() const {
  return spool_->edges() + (unspooled_ ? unspooled_->edges() : 0);
}

/// Names a budget that does whatever the degrees turn out to be.
void Conversion::refuse() const {
  Shape worst = shape_;
  worst.max_degree = std::min(worst.vertices, worst.edges);
  resources_.budget.refuse(
      least_memory(job_, worst) + joining_bytes_,
      fmt::format("{} on {}", job_.name, counted(shape_.vertices, "vertex", "vertices")));
}

void Conversion::close_spool() {
  spool_->close(unspooled_ ? unspooled_->edges() : 0);
  shape_ = names_->shape();
  shape_.edges = edges_so_far();
  shape_.weighted = spool_->weighted();
  shape_.directed = options_.directed;
  if (names_->has_overflowed()) refuse();
}

/// Returns how many distinct edges it took out of the spool.
u64 Conversion::remove_listed() {
  if (!removal_) return 0;
  Removed removed;
  try {
    removed = removal_->apply();
  } catch (const BudgetError&) {
    refuse();
  }
  shape_.vertices = names_->shape().vertices;
  shape_.edges = spool_->edges();
  removal_.reset();
  const bool has_lost_rows = header_.self_loops + header_.light_edges > 0;
  notice_removed(removed, options_.remove, has_lost_rows, resources_.monitor);
  return removed.edges;
}

/// Leaves the names in the file, and the spool's edges by canonical id.
void Conversion::write_names(File& file) {
  shape_.max_degree = usual_max_degree(shape_.vertices, shape_.edges);
  if (least_memory(job_, shape_) > resources_.budget.capacity()) refuse();

  SectionWriter section(file, sizeof header_);
  const IdMap map = names_->finish(section, header_.name_layout);
  header_.names = section.finish();
  spool_->renumber(map);
  names_.reset();
  if (unspooled_) unspooled_->renumber(map);
}

/// Gives the edges that stay, with their last weights. `lines` is how many rows they had, and the
/// header gets the count of those that were dropped.
Grouped Conversion::group(u64 lines) {
  Grouped grouped =
      group_edges(std::move(spool_), unspooled_, shape_.vertices, options_, resources_);
  unspooled_.reset();
  if (options_.nearest) keep_nearest(grouped, *options_.nearest, options_.weighted, resources_);
  if (options_.distances) turn_distances_into_similarities(grouped, resources_);
  header_.light_edges += grouped.light_edges;
  header_.duplicates += lines - grouped.rows() - grouped.light_edges;
  return grouped;
}

GraphFile Conversion::finish(File& file, u64 light_edges) {
  close_spool();
  if (!file.is_open()) file = File::scratch(resources_, most_graph_file_bytes(shape_));
  file.limit_cache(resources_.budget.limit() / 2);
  const u64 lines = edges_so_far() + spool_->repeats();
  const u64 removed_edges = remove_listed();
  write_names(file);
  header_.vertices = shape_.vertices;
  header_.set(GraphFlag::two_sided, options_.bipartite);
  header_.set(GraphFlag::is_signed, options_.is_signed);
  header_.set(GraphFlag::from_distances, options_.distances);
  header_.set(GraphFlag::counted, options_.count_duplicates);
  header_.light_edges += light_edges;
  header_.self_loops += spool_->self_loops();
  try {
    Grouped grouped = group(lines - removed_edges);
    shape_.edges = grouped.adjacency.totals().edge;
    shape_.max_degree = grouped.adjacency.max_degree;
    header_.edges = shape_.edges;
    header_.max_degree = shape_.max_degree;
    require_memory(resources_.budget, job_, shape_);

    Array<CanonicalId, StorageId> order =
        locality_order(grouped.adjacency, grouped.degrees, resources_);
    pack_graph(std::move(grouped), std::move(order), file, header_, resources_);
  } catch (const BudgetError&) {
    refuse();
  }
  if (header_.edges == 0) resources_.monitor.doubt(NoticeKind::reading, "the graph has no edges");
  GraphFile graph(file.duplicate(), resources_);
  if (options_.bipartite && !graph.has_names_of_two_sides(resources_)) {
    fail("the input has a vertex on neither side, or an edge within one; leave out {}",
         option("bipartite"));
  }
  return graph;
}

}  // namespace lexcore
