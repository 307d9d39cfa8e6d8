#include "quality/evaluate.hpp"

#include "base/compensated_sum.hpp"
#include "base/error.hpp"
#include "quality/diameter.hpp"
#include "quality/eccentricity.hpp"

namespace lexcore {
namespace {

Census count_clusters(const GraphFile& graph, const PartitionOf<StorageId>& partition,
                      bool weighted, Resources& resources) {
  resources.monitor.begin("count", graph.arcs(), "arcs");
  return {graph, partition, weighted, resources};
}

Quality total_quality(const Measurements& evaluation, const GraphFile& graph) {
  const Census& census = evaluation.census;
  Quality quality{
      .vertices = graph.vertices(), .edges = graph.edges(), .clusters = census.clusters()};
  CompensatedSum lower;
  CompensatedSum upper;
  CompensatedSum modularity;
  CompensatedSum inside;
  CompensatedSum conductance;
  Quality::Conductance range{HUGE_VAL, 0, 0};
  double counted = 0;
  for (const ClusterId c : census.cluster_ids()) {
    quality.singletons += census.size(c) == 1 ? 1 : 0;
    quality.compactness_exact = quality.compactness_exact && evaluation.lengths[c].is_exact();
    lower.add(evaluation.compactness(c).lower);
    upper.add(evaluation.compactness(c).upper);
    modularity.add(census.modularity(c));
    inside.add(census.weights(c).inside);
    if (const auto value = census.conductance(c)) {
      range = {std::min(range.min, *value), 0, std::max(range.max, *value)};
      conductance.add(*value);
      ++counted;
    }
  }
  quality.compactness = lower.value();
  quality.compactness_upper = upper.value();
  quality.modularity = modularity.value();
  if (!std::isfinite(quality.compactness_upper + quality.modularity)) {
    fail("{}: the weights are too large to compute with; scale them down", graph.file().name());
  }
  if (graph.edges() > 0) {
    quality.compactness_normalized = quality.compactness / static_cast<double>(graph.edges());
    quality.coverage = inside.value() / census.total();
  }
  if (counted > 0) quality.conductance = {range.min, conductance.value() / counted, range.max};
  return quality;
}

}  // namespace

Array<Bounds<double>, ClusterId> measure_lengths(const ListStore& lists,
                                                 const PartitionOf<StorageId>& partition,
                                                 const Census& census, const EvalOptions& options,
                                                 Resources& resources,
                                                 const std::function<bool(ClusterId)>& is_wanted) {
  Budget& budget = resources.budget;
  Array<Bounds<double>, ClusterId> lengths(budget, partition.clusters);
  for (const ClusterId c : partition.cluster_ids()) {
    const u64 size = census.size(c);
    if (size == 1 || (is_wanted && !is_wanted(c))) continue;
    const bool is_plain_clique = is_clique(size, census.edges(c)) && !options.weighted;
    lengths[c] = {census.edges(c) + 1 < size ? HUGE_VAL : 1, is_plain_clique ? 1 : HUGE_VAL};
  }
  Members members(partition, budget);
  const Layout layout(std::move(members.order), budget);
  const WorkLimit limit(lists.graph(), options.exact, resources.caps);
  const auto work = [&](ClusterId c) { return limit(census.arcs(c) + census.size(c)); };
  const bool counts_steps = options.paths == Paths::diameter && !options.weighted;
  const auto make = [&](Region& region, u64 size) -> RegionScheduler::Visit {
    if (counts_steps) {
      return [&, search = std::make_shared<DiameterSearch>(region, budget, size)](u32 item) {
        const ClusterId c{item};
        const auto [lower, upper] =
            search->measure({.size = census.size(c), .enough = 2, .work = work(c)});
        lengths[c] = to_lengths({std::max(lower, 2U), upper});  // It is no clique.
      };
    }
    return [&, search = std::make_shared<EccentricitySearch>(region, budget, size,
                                                             options.weighted)](u32 item) {
      const ClusterId c{item};
      lengths[c] = search->measure(census.size(c), options.paths, work(c));
    };
  };
  RegionScheduler(lists, layout, resources, options.weighted)
      .run(
          partition.clusters,
          [&](u32 item) {
            const ClusterId c{item};
            return Span{members.starts[c], lengths[c].is_exact() ? 0 : census.size(c)};
          },
          counts_steps ? DiameterSearch::bytes : EccentricitySearch::bytes, make);
  return lengths;
}

Measurements::Measurements(const ListStore& lists, const PartitionOf<StorageId>& partition,
                           const EvalOptions& options, Resources& resources)
    : census(count_clusters(lists.graph(), partition, options.weighted, resources)) {
  resources.monitor.begin("measure", lists.graph().vertices(), "vertices");
  lengths = measure_lengths(lists, partition, census, options, resources);
  quality = total_quality(*this, lists.graph());
}

}  // namespace lexcore
