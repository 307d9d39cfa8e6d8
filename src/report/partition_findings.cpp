#include "report/partition_findings.hpp"

#include <map>
#include <set>

#include "base/compensated_sum.hpp"
#include "base/error.hpp"
#include "quality/diameter.hpp"

namespace lexcore {
namespace {

constexpr size_t kMostPoints = 5000;
constexpr double kConductanceRows = 50;

/// Keeps one point for each cell of a grid that is even in the logarithm of the size.
class Scatter {
 public:
  explicit Scatter(std::vector<Point>& points) : points_(points) {}

  void add(double size, double value, u32 row) {
    if (points_.size() < kMostPoints && cells_.insert(pack(log_cell(size), row)).second) {
      points_.push_back({size, value});
    }
  }
  /// Sixteen cells to each doubling.
  static u32 log_cell(double value) { return std::bit_cast<u32>(static_cast<float>(value)) >> 19; }

 private:
  std::vector<Point>& points_;
  std::set<u64> cells_;
};

/// The counts alone settle a clique, and a cluster with too few edges to be connected.
std::optional<double> evident_diameter(u64 size, u64 edges) {
  if (size == 1) return 0;
  if (is_clique(size, edges)) return 1;
  return edges + 1 < size ? std::optional(HUGE_VAL) : std::nullopt;
}

Array<Bounds<double>, ClusterId> bound_diameters(const ListStore& lists,
                                                 const PartitionOf<StorageId>& partition,
                                                 const Census& census, const WorkLimit& limit,
                                                 Resources& resources) {
  resources.monitor.begin("measure", lists.graph().vertices(), "vertices");
  Array<Bounds<double>, ClusterId> diameters(resources.budget, partition.clusters);
  for (const ClusterId c : partition.cluster_ids()) {
    const std::optional<double> known = evident_diameter(census.size(c), census.edges(c));
    diameters[c] = {known.value_or(2), known.value_or(HUGE_VAL)};
  }
  Members members(partition, resources.budget);
  const Layout layout(std::move(members.order), resources.budget);
  const auto open_span = [&](u32 item) {
    const ClusterId c{item};
    return Span{members.starts[item], diameters[c].is_exact() ? 0 : census.size(c)};
  };
  const auto make_search = [&](Region& region, u64 most_size) -> RegionScheduler::Visit {
    const auto search = std::make_shared<DiameterSearch>(region, resources.budget, most_size);
    return [&, search](u32 item) {
      const ClusterId c{item};
      const u32 size = census.size(c);
      const Bounds<u32> found =
          search->measure({.size = size, .enough = 2, .work = limit(census.arcs(c) + size)});
      diameters[c] = to_lengths({std::max(found.lower, 2U), found.upper});
    };
  };
  RegionScheduler(lists, layout, resources)
      .run(partition.clusters, open_span, DiameterSearch::bytes, make_search);
  return diameters;
}

void add_totals(const Census& census, u64 edges, PartitionFindings& findings) {
  const Modularity by_count(static_cast<double>(edges));
  CompensatedSum modularity;
  CompensatedSum unweighted;
  CompensatedSum inside;
  for (const ClusterId c : census.cluster_ids()) {
    modularity.add(census.modularity(c));
    unweighted.add(by_count.value({.inside = static_cast<double>(census.edges(c)),
                                   .volume = static_cast<double>(census.arcs(c))}));
    inside.add(census.weights(c).inside);
  }
  findings.total_weight = census.total();
  findings.modularity = modularity.value();
  findings.unweighted_modularity = unweighted.value();
  findings.coverage = edges == 0 ? 0 : inside.value() / census.total();
}

}  // namespace

PartitionFindings describe_partition(const ListStore& lists,
                                     const PartitionOf<StorageId>& partition, bool weighted,
                                     const WorkLimit& limit, Resources& resources) {
  const GraphFile& graph = lists.graph();
  resources.monitor.begin("count", graph.arcs(), "arcs");
  const Census census(graph, partition, weighted, resources);
  const auto diameters = bound_diameters(lists, partition, census, limit, resources);
  PartitionFindings findings;
  add_totals(census, graph.edges(), findings);
  if (!std::isfinite(findings.modularity))
    fail("{}: the weights are too large to compute with; scale them down", graph.file().name());

  std::map<u32, double> counts;
  Scatter compactness_points(findings.compactness_by_size);
  Scatter conductance_points(findings.conductance_by_size);
  CompensatedSum compactness;
  CompensatedSum conductance;
  double with_conductance = 0;
  for (const ClusterId c : census.cluster_ids()) {
    const u32 size = census.size(c);
    if (size == 1) break;
    const CommunityFigures figures{
        census.weights(c).volume(), diameters[c],
        Compactness::value({.inside = static_cast<double>(census.edges(c))}, diameters[c]).lower,
        census.conductance(c)};
    if (c < kShownCommunities) findings.shown.push_back(figures);
    ++findings.communities;
    ++counts[std::bit_floor(size)];
    if (std::isinf(figures.diameter.lower)) ++findings.disconnected;
    if (!figures.diameter.is_exact()) findings.is_compactness_exact = false;
    if (const double value = figures.compactness; value > 0) {
      compactness.add(value);
      compactness_points.add(size, value, Scatter::log_cell(value));
    }
    if (const std::optional<double> share = figures.conductance) {
      conductance.add(*share * size);
      with_conductance += size;
      conductance_points.add(size, *share, static_cast<u32>(*share * kConductanceRows));
    }
  }
  findings.alone = census.clusters() - findings.communities;
  findings.compactness = compactness.value() / static_cast<double>(std::max<u64>(1, graph.edges()));
  if (with_conductance > 0) findings.mean_conductance = conductance.value() / with_conductance;
  for (const auto& [size, count] : counts) findings.size_counts.push_back({1.0 * size, count});
  return findings;
}

}  // namespace lexcore
