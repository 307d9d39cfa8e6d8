#include "detect/division.hpp"

#include "detect/division_shape.hpp"
#include "leiden/components.hpp"
#include "leiden/graph_views.hpp"

namespace lexcore {
namespace {

/// Two triangles are the smallest graph with a clear division.
constexpr u64 kLeastDividedSize = 6;
constexpr u64 kMostDivisionStarts = 3;
/// An edge is inside a part or it is not, so its standard deviation is at most this.
constexpr double kEdgeDeviation = 0.5;
/// Folds end once the held-out modularity is this many standard errors from what is needed.
constexpr double kDecisiveErrors = 3;
/// Parts can hardly be dense unless their community has this share of all pairs linked.
constexpr double kLeastDensityAroundDenseParts = 0.25;

u64 edges_of(const Subgraph& community) { return community.arcs() / 2; }

PartitionOf<StorageId> own_division(const Subgraph& community, double resolution,
                                    const SearchEffort& effort, u64 seed, Resources& resources) {
  PartitionOf<StorageId> parts =
      leiden_as_found(community, community.modularity(resolution), effort, seed, resources);
  if (parts.clusters == 1) return parts;
  return connected_parts(community, {&parts}, resources);
}

struct Proposal {
  PartitionOf<StorageId> parts;
  std::optional<Prediction> prediction;  ///< If the search has given one on the way.
};

/// Where time is short and one fold is enough, the search without that fold also gives the parts.
Proposal propose_division(const Subgraph& community, double resolution, const SearchEffort& effort,
                          u64 seed, Resources& resources) {
  const Folds folds(community, seed);
  if (effort.starts > 1 || folds.worth_searching() > 1)
    return {own_division(community, resolution, effort, seed, resources)};

  PartitionOf<StorageId> parts =
      search_without_fold(community, community.masses(), folds, 0, resolution, effort, resources);
  if (parts.clusters == 1) return {std::move(parts)};
  Prediction prediction;
  add_fold(community, folds, 0, parts, nullptr, {&prediction, 1}, resources);
  parts =
      settle_nodes(std::move(parts), community, community.modularity(resolution), seed, resources);
  return {connected_parts(community, {&parts}, resources), prediction};
}

/// Whether searches at this resolution reach `needed` modularity on the edges that they do not see.
bool holds_out(const Subgraph& community, double resolution, double needed,
               const SearchEffort& effort, u64 seed, Resources& resources) {
  const Folds folds(community, seed);
  const double mean_weight = to_real(community.volume()) / to_real(community.arcs());
  Prediction prediction;
  for (u64 fold = 0; fold < folds.worth_searching(); ++fold) {
    const PartitionOf<StorageId> found = search_without_fold(community, community.masses(), folds,
                                                             fold, resolution, effort, resources);
    add_fold(community, folds, fold, found, nullptr, {&prediction, 1}, resources);
    const double held_edges = prediction.weight / mean_weight;
    const double distance = std::abs(prediction.modularity() - needed);
    if (distance * std::sqrt(held_edges) > kDecisiveErrors * kEdgeDeviation) break;
  }
  return prediction.modularity() >= needed;
}

bool is_clear(const Subgraph& community, const Proposal& proposal, double resolution,
              const SearchSettings& settings, const SearchEffort& effort, u64 seed,
              Resources& resources) {
  const DivisionSettings& rules = settings.division;
  const DivisionShape shape = shape_of(community, community.masses(), proposal.parts, resources);
  if (shape.modularity <= 0) return false;

  const double edges = to_real(edges_of(community));
  const bool has_triangles = edges > to_real(community.nodes());
  const bool are_cliques = has_triangles && shape.density >= rules.clique_density &&
                           shape.modularity >= rules.clique_modularity;
  if (are_cliques && edges < settings.chance.least_edges) return true;

  const double excess_border = std::max(0.0, shape.border - 1);
  const double share = rules.least_share + rules.share_per_border * shape.border +
                       rules.share_per_excess_border * excess_border +
                       rules.share_per_density * shape.density;
  const double needed = std::max(share * shape.modularity,
                                 rules.least_z * kEdgeDeviation / std::sqrt(shape.effective_edges));
  // Held-out edges do no better than those that the search saw.
  if (needed > shape.modularity) return false;
  if (proposal.prediction) return proposal.prediction->modularity() >= needed;
  return holds_out(community, resolution, needed, effort, seed, resources);
}

bool may_have_dense_parts(const Subgraph& community) {
  const double pairs = to_real(community.nodes()) * to_real(community.nodes() - 1);
  return to_real(community.arcs()) >= kLeastDensityAroundDenseParts * pairs;
}

/// Finds the clear division of a connected community, if it has one.
Divider clear_divisions(const SearchSettings& settings, const SearchEffort& effort) {
  return [&settings, effort](const Subgraph& community, u64 /*seed*/,
                             Resources& resources) -> std::optional<PartitionOf<StorageId>> {
    // So a community is judged alike wherever it turns up, and whatever lies beside it.
    Random random(community.nodes(), community.arcs());
    double whole_at = 0;  // The highest resolution that has left it whole.
    for (const double resolution : settings.division.resolutions) {
      if (resolution <= whole_at) continue;
      // With one start, time is short, and is not spent on a closer look at what seemed whole.
      if (whole_at > 0 && effort.starts == 1 && !may_have_dense_parts(community)) break;
      Proposal proposal = propose_division(community, resolution, effort, random.next(), resources);
      if (proposal.parts.clusters == 1) {
        whole_at = resolution;
      } else if (is_clear(community, proposal, resolution, settings, effort, random.next(),
                          resources)) {
        return std::move(proposal.parts);
      }
    }
    return std::nullopt;
  };
}

}  // namespace

SearchEffort effort_for_divisions(const SearchGraph& graph, DetectEffort effort, const Caps& caps) {
  const SearchEffort whole = SearchEffort::for_communities(graph, effort, caps);
  return whole.at_most(std::min(kMostDivisionStarts, ceil_div(whole.starts, 2)), kPassesPerStart);
}

void divide_where_clear(const SearchGraph& graph, PartitionOf<StorageId>& communities,
                        const Bitmap& is_spared, const SearchSettings& settings,
                        Resources& resources) {
  const PositiveTies positive(graph);
  const SearchGraph& ties = graph.is_signed() ? positive : graph;
  const SearchEffort effort = effort_for_divisions(graph, settings.effort, resources.caps);
  divide_repeatedly(ties, communities, kLeastDividedSize, settings.division.rounds,
                    clear_divisions(settings, effort), settings.seed, resources, &is_spared);
}

Divider divisions_beyond_chance(const SearchSettings& settings, const SearchEffort& effort) {
  return [&settings, effort](const Subgraph& community, u64 seed,
                             Resources& resources) -> std::optional<PartitionOf<StorageId>> {
    Random random(seed);
    const bool is_tested = to_real(edges_of(community)) >= settings.chance.least_edges;
    if (is_tested && !holds_out(community, 1, settings.scales.least_modularity, effort,
                                random.next(), resources))
      return std::nullopt;
    return own_division(community, 1, effort, random.next(), resources);
  };
}

}  // namespace lexcore
