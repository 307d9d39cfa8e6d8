#include "api/steering.hpp"

#include "steer/update.hpp"
#include "steer/within.hpp"

namespace lexcore {

bool is_steered(const DetectOptions& options) {
  return options.start || options.fixed || options.within || options.max_size ||
         options.merge_below;
}

void check_steering(const DetectOptions& options) {
  if (!is_steered(options)) return;
  const char* steering = options.start      ? "start"
                         : options.fixed    ? "fixed"
                         : options.within   ? "within"
                         : options.max_size ? "max-size"
                                            : "merge-below";
  const auto refuse_if = [&](bool is_given, const char* other, const char* reason) {
    if (is_given) fail_usage("{} does not go with {}, {}", option(steering), option(other), reason);
  };
  refuse_if(options.clusters.has_value(), "clusters", "since it may change their number");
  refuse_if(options.scales || options.scale, options.scales ? "scales" : "scale",
            "since it steers one partition alone");
  refuse_if(!options.resolutions.empty(), "resolution", "unless that is one number");
  refuse_if(options.within && (options.start || options.fixed), "within",
            "since both name the communities");
  if (options.max_size && options.merge_below > options.max_size) {
    fail_usage("no community can have at least {} vertices and at most {}; lower {} or raise {}",
               *options.merge_below, *options.max_size, option("merge-below"), option("max-size"));
  }
}

MemoryNeed steering_need(const DetectOptions& options) {
  // With a guide, the atoms have labels, targets and volumes, and two partitions have totals.
  constexpr MemoryNeed kUpdateNeed{32};
  // A search of a given cluster holds its own partitions, inside the division of the whole.
  constexpr MemoryNeed kWithinNeed{16, 4 * kMiB};
  // Moves under constraints keep a size, a mass and a slot for each cluster.
  constexpr MemoryNeed kConstraintsNeed{16};
  if (options.within) return kWithinNeed;
  if (options.start) return kUpdateNeed + kPartitionNeed;
  return is_steered(options) ? kConstraintsNeed : MemoryNeed();
}

Steering::Steering(const Graph& graph, const DetectOptions& options, SearchJob& search)
    : graph_(graph),
      options_(options),
      search_(search),
      resources_(search.resources),
      budget_(search.resources.budget),
      start_(lay_on_graph(options.start, "start", true)),
      fixed_(lay_on_graph(options.fixed, "fixed", false)),
      within_(lay_on_graph(options.within, "within", false)) {
  if (fixed_ && options.max_size) require_room_for_fixed_vertices();
}

std::optional<GivenPartition> Steering::lay_on_graph(const std::optional<Partition>& partition,
                                                     std::string_view name,
                                                     bool expects_strangers) {
  if (!partition) return std::nullopt;
  GivenPartition given(graph_, *partition, budget_);
  if (given.strangers > 0 && given.strangers == partition->vertices()) {
    fail(
        "the graph has none of the vertices of {}, such as {}; names must be spelled as in the "
        "graph",
        option(name), excerpt(partition->names()[0]));
  }
  if (given.strangers > 0 && !expects_strangers) {
    resources_.monitor.doubt(NoticeKind::reading, "skipped {} of {} that the graph lacks",
                             counted(given.strangers, "vertex", "vertices"), option(name));
  }
  return given;
}

void Steering::require_room_for_fixed_vertices() const {
  Array<u32, ClusterId> counts(budget_, fixed_->stored.clusters);
  for (const ClusterId name : fixed_->stored.labels) {
    if (name != kNoCluster) ++counts[name];
  }
  for (const ClusterId name : counts.indices()) {
    if (counts[name] <= options_.max_size) continue;
    fail("{} puts {} vertices in the community {}, but {} allows {}; raise that, or fix fewer",
         option("fixed"), counts[name], excerpt(fixed_->names[name]), option("max-size"),
         *options_.max_size);
  }
}

PartitionOf<StorageId> Steering::run(const std::function<PartitionOf<StorageId>()>& search_afresh) {
  if (within_) return divide_given_clusters();
  PartitionOf<StorageId> communities = start_ ? update(search_afresh) : search_afresh();
  const Constraints constraints{
      .fixed = fixed_ ? &fixed_->stored : nullptr,
      .max_size = options_.max_size,
      .merge_below = options_.merge_below,
      .moves_all = !start_ && (options_.objective == DetectObjective::modularity ||
                               options_.objective == DetectObjective::cpm)};
  if (constraints.are_none()) return communities;

  resources_.monitor.begin("meet constraints", 0, "arcs");
  const Bitmap is_loose = apply_fixed_vertices(communities);
  const PottsProblem problem(search_.graph, options_.objective, options_.resolution);
  doubt_too_small(obey(problem.graph, communities, is_loose, problem.model, constraints,
                       search_.settings, resources_));
  return communities;
}

PartitionOf<StorageId> Steering::divide_given_clusters() {
  InnerDivision division = divide_within(search_.graph, within_->stored.copy(budget_), options_,
                                         search_.settings, resources_);
  if (division.noise_clusters > 0) {
    resources_.monitor.doubt(
        NoticeKind::chance,
        "in {} of the given clusters, communities predict held-out edges no better than chance, so "
        "each component is left whole; {} divides them anyway",
        division.noise_clusters, option("objective", "modularity"));
  }
  doubt_too_small(division.too_small);
  return std::move(division.partition);
}

PartitionOf<StorageId> Steering::update(
    const std::function<PartitionOf<StorageId>()>& search_afresh) {
  const VertexGraph& graph = search_.graph;
  const SearchSettings& settings = search_.settings;
  const bool is_default = options_.objective == DetectObjective::automatic;
  if (is_default && updates_without_guide(graph, start_->stored, settings, resources_.caps))
    return update_locally(graph, start_->stored, settings, resources_);
  const PartitionOf<StorageId> fresh = search_afresh();
  const PottsProblem problem(graph, options_.objective, options_.resolution);
  return update_with_guide(problem, start_->stored, fresh, is_default, settings, resources_);
}

// A name that the start has is a correction, and takes only its own vertices. Any other name is a
// label for the community around them.
Bitmap Steering::apply_fixed_vertices(PartitionOf<StorageId>& communities) {
  if (!fixed_) return {budget_, graph_.vertices()};
  if (!start_) return follow_fixed_vertices(communities, fixed_->stored, budget_);

  Bitmap is_correction(budget_, fixed_->stored.clusters);
  for (const ClusterId name : fixed_->stored.cluster_ids()) {
    if (start_->names.find(fixed_->names[name])) is_correction.set(name);
  }
  PartitionOf<StorageId> labelled = fixed_->stored.copy(budget_);
  for (ClusterId& name : labelled.labels) {
    if (name != kNoCluster && is_correction.test(name)) name = kNoCluster;
  }
  Bitmap is_loose = follow_fixed_vertices(communities, labelled, budget_);

  Array<ClusterId, ClusterId> homes = homes_of_fixed_names(communities, *start_, *fixed_, budget_);
  Bitmap is_labelled(budget_, communities.clusters);
  for (const StorageId v : labelled.labels.indices()) {
    if (labelled.labels[v] == kNoCluster) continue;
    homes[labelled.labels[v]] = communities.labels[v];
    is_labelled.set(communities.labels[v]);
  }
  for (const ClusterId name : homes.indices()) {
    if (is_correction.test(name) && homes[name] != kNoCluster && is_labelled.test(homes[name]))
      homes[name] = kNoCluster;
  }
  place_fixed_vertices(communities, fixed_->stored, homes, budget_);
  return is_loose;
}

void Steering::doubt_too_small(u64 count) {
  if (count == 0) return;
  resources_.monitor.doubt(NoticeKind::result,
                           "{} below {} could join no neighbour without passing {}",
                           counted(count, "community", "communities"),
                           option("merge-below", std::to_string(*options_.merge_below)),
                           option("max-size", std::to_string(*options_.max_size)));
}

Partition Steering::publish(const PartitionOf<StorageId>& communities) const {
  if (within_) return publish_within(graph_, communities, *within_, resources_);
  if (!start_ && !fixed_) return lexcore::publish(graph_, communities, budget_);
  return publish_with_names(graph_, communities, start_ ? &*start_ : nullptr,
                            fixed_ ? &*fixed_ : nullptr, resources_);
}

}  // namespace lexcore
