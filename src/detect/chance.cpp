#include "detect/chance.hpp"

#include "leiden/components.hpp"
#include "leiden/graph_views.hpp"

namespace lexcore {
namespace {

/// Evidence this many times the least that passes will not be overturned by more folds.
constexpr double kBeyondDoubt = 3;

/// The components that are large enough to test, numbered from 0. The others' nodes have
/// kNoCluster.
struct TestedComponents {
  Array<ClusterId, StorageId> labels;
  Array<u64> volumes;
};

TestedComponents components_to_test(const WeighedGraph& weighed, const ChanceSettings& settings,
                                    Resources& resources) {
  Budget& budget = resources.budget;
  // Groups that only negative edges join are evidence, and not components.
  const PositiveTies all_ties(weighed.graph);
  PartitionOf<StorageId> components =
      connected_parts(weighed.graph.is_signed() ? all_ties : weighed.graph, {}, resources);
  const Array<Totals, ClusterId> totals =
      totals_of(weighed.graph, weighed.total, components, resources);
  Array<ClusterId, ClusterId> numbers(budget, components.clusters, kNoCluster);
  u32 count = 0;
  for (const ClusterId c : components.cluster_ids()) {
    if (weighed.edges_in(totals[c].mass) >= settings.least_edges) numbers[c] = ClusterId{count++};
  }
  Array<u64> volumes(budget, count);
  for (const ClusterId c : components.cluster_ids()) {
    if (numbers[c] != kNoCluster) volumes[numbers[c]] = totals[c].mass;
  }
  for (ClusterId& label : components.labels) label = numbers[label];
  return {std::move(components.labels), std::move(volumes)};
}

bool was_divided(const Prediction& prediction) { return prediction.variance > 0; }

bool passes(const Prediction& prediction, double unit, const ChanceSettings& settings,
            double factor = 1) {
  return prediction.z(unit) >= factor * settings.least_z &&
         prediction.excess >= factor * settings.least_share * prediction.fitted;
}

}  // namespace

ChanceOutcome test_against_chance(const WeighedGraph& weighed, const SearchSettings& settings,
                                  Resources& resources) {
  const SearchGraph& graph = weighed.graph;
  const SearchEffort effort = SearchEffort::for_communities(graph, settings.effort, resources.caps);
  const Folds folds(graph, settings.seed);
  effort.at_most(1, kPassesPerStart).begin_phase("test for chance", graph, resources.monitor);
  const ReuseScope reuse(resources.budget);

  ChanceOutcome outcome{.is_noise = {resources.budget, graph.nodes()},
                        .is_largest_noise = {resources.budget, graph.nodes()}};
  const TestedComponents components = components_to_test(weighed, settings.chance, resources);
  if (components.volumes.empty()) return outcome;

  Array<Prediction> predictions(resources.budget, components.volumes.size());
  const auto is_settled = [&](const Prediction& prediction) {
    return !was_divided(prediction) ||
           passes(prediction, weighed.unit, settings.chance, kBeyondDoubt);
  };
  for (u64 fold = 0; fold < folds.worth_searching(); ++fold) {
    outcome.found = {};
    outcome.found = search_without_fold(graph, weighed.total, folds, fold, 1, effort, resources);
    add_fold(graph, folds, fold, outcome.found, &components.labels, predictions.span(), resources);
    if (std::ranges::all_of(predictions, is_settled)) break;
  }

  // A small component may be whole only because it is small beside the rest, and is judged later.
  const auto fails = [&](u64 c) {
    const bool is_most_of_the_graph = components.volumes[c] > weighed.volume() / 2;
    if (!was_divided(predictions[c])) return is_most_of_the_graph;
    return !passes(predictions[c], weighed.unit, settings.chance);
  };
  Bitmap has_failed(resources.budget, predictions.size());
  u64 noise_volume = 0;
  for (const u64 c : predictions.indices()) {
    if (!fails(c)) continue;
    has_failed.set(c);
    noise_volume += components.volumes[c];
  }
  const u64 largest = std::ranges::max_element(components.volumes) - components.volumes.begin();
  for (const StorageId node : components.labels.indices()) {
    const ClusterId component = components.labels[node];
    if (component == kNoCluster || !has_failed.test(component)) continue;
    outcome.is_noise.set(node);
    if (component == largest && !graph.is_signed()) outcome.is_largest_noise.set(node);
  }

  outcome.test = {.is_tested = true,
                  .is_chance = noise_volume > weighed.volume() / 2,
                  .modularity = predictions[largest].fitted_modularity(),
                  .held_out_modularity = predictions[largest].modularity(),
                  .z = predictions[largest].z(weighed.unit)};
  return outcome;
}

double planted_evidence(double edges, double rate, double expected) {
  rate = std::min(1.0, rate);
  if (rate <= expected || expected <= 0) return 0;
  const double inside = x_log_x(rate) - rate * portable_log(expected);
  const double between = x_log_x(1 - rate) - (1 - rate) * portable_log(1 - expected);
  return edges * (inside + between);
}

bool pays_for_its_labels(const WeighedGraph& weighed, const Array<Totals, ClusterId>& totals,
                         const Array<u32, ClusterId>& sizes) {
  if (weighed.volume() == 0 || weighed.graph.is_signed()) return false;
  const PottsModel model = weighed.modularity();
  const double volume = to_real(weighed.volume());
  double inside = 0;
  double expected = 0;
  double labels = x_log_x(to_real(weighed.graph.nodes()));
  for (const ClusterId c : totals.indices()) {
    inside += to_real(totals[c].mass - totals[c].exit) / volume;
    expected += model.expected(totals[c].masses(), totals[c].masses()) / volume;
    labels -= x_log_x(sizes[c]);
  }
  return planted_evidence(weighed.edges_in(weighed.volume()), inside, expected) > labels;
}

}  // namespace lexcore
