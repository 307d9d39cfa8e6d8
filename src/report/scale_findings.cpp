#include "report/scale_findings.hpp"

#include "detect/group_tree.hpp"

namespace lexcore {
namespace {

/// The scales beside the main one share this many discs.
constexpr u32 kDiscsOfAllScales = 3000;
/// A scale with more communities than this is too crowded for one picture.
constexpr u64 kMostUngathered = 200;
constexpr u32 kRegions = 30;
/// A region has at most one part in so many of the graph's volume. The limit is raised in these
/// steps while more than kUsualInSmall of the vertices lie outside the kRegions largest regions.
constexpr std::array<u64, 5> kRegionLimits{16, 11, 8, 6, 4};
constexpr double kUsualInSmall = 0.1;
constexpr double kMostInSmall = 0.5;  ///< At the last step.
constexpr size_t kLeadersOfALayer = 3;
/// Among this many of the largest communities, all flows are kept; of the others, each one's
/// largest.
constexpr u32 kFullyTraced = 24;

using StoredPartition = PartitionOf<StorageId>;

Layer layer_of(const VertexGraph& graph, const StoredPartition& partition, u32 most_discs,
               Resources& resources) {
  Layer layer;
  layer.alone = std::ranges::count(partition.sizes(resources.budget), 1);
  layer.communities = partition.clusters - layer.alone;
  if (most_discs == 0) return layer;

  MapFindings map;
  const Discs discs(graph.file(), {&partition, 1}, most_discs, graph.scale(), map, resources);
  std::vector<std::vector<u32>> leading = discs.leading_vertices(kLeadersOfALayer);
  for (size_t d = 0; d < leading.size(); ++d) map.discs[d].leaders = std::move(leading[d]);
  layer.discs = std::move(map.discs);
  layer.links = std::move(map.links);
  return layer;
}

/// How many discs a scale has. Those of the main scale are kept with the map.
u32 discs_of(const ScaleFindings& scale) {
  return static_cast<u32>(scale.is_main ? std::min<u64>(scale.layer.communities, kShownCommunities)
                                        : scale.layer.discs.size());
}

std::vector<Flow> flows_between(const StoredPartition& coarse, u32 coarse_discs,
                                const StoredPartition& fine, u32 fine_discs, Budget& budget) {
  Array<u32> shared(budget, u64{coarse_discs} * fine_discs);
  for (const StorageId v : fine.labels.indices()) {
    if (coarse.labels[v] < coarse_discs && fine.labels[v] < fine_discs)
      ++shared[u64{fine.labels[v]} * coarse_discs + coarse.labels[v]];
  }
  std::vector<Flow> flows;
  for (u32 to = 0; to < fine_discs; ++to) {
    const auto sources = shared.span().subspan(u64{to} * coarse_discs, coarse_discs);
    const auto largest = std::ranges::max_element(sources) - sources.begin();
    for (u32 from = 0; from < coarse_discs; ++from) {
      const bool is_kept = from == largest || std::max(from, to) < kFullyTraced;
      if (is_kept && sources[from] > 0) flows.push_back({from, to, sources[from]});
    }
  }
  return flows;
}

/// For each of the first `count` clusters of `coarse`, the communities of `fine` that it holds.
std::vector<u32> communities_within(const Array<ClusterId, ClusterId>& parents,
                                    const ScaleFindings& fine, size_t count) {
  std::vector<u32> communities(count);
  for (const ClusterId parent : parents.span().first(fine.layer.communities)) {
    if (parent < count) ++communities[parent];
  }
  return communities;
}

/// The share of the communities' vertices that is outside the kRegions largest regions.
double share_in_small(const StoredPartition& regions, Budget& budget) {
  double in_all = 0;
  double in_small = 0;
  const Array<u32, ClusterId> sizes = regions.sizes(budget);
  for (const ClusterId c : regions.cluster_ids()) {
    if (sizes[c] == 1) break;
    in_all += sizes[c];
    if (c >= kRegions) in_small += sizes[c];
  }
  return in_small / in_all;
}

/// Average linkage merges the communities up to a limit on a region's volume. A limit on their
/// number would not do: the last merges often join one giant with its loosely tied fringe.
/// There are no regions for a graph that is mostly small components.
std::optional<StoredPartition> merge_into_regions(const VertexGraph& graph,
                                                  const StoredPartition& communities,
                                                  Resources& resources) {
  Budget& budget = resources.budget;
  GroupTree tree = link_groups(graph, communities.copy(budget), resources);
  std::ranges::sort(tree.merges, {}, &LeafMerge::volume);
  for (const u64 parts : kRegionLimits) {
    const auto end =
        std::ranges::upper_bound(tree.merges, graph.scale().volume / parts, {}, &LeafMerge::volume);
    const auto made = tree.merges.span().first(end - tree.merges.begin());
    StoredPartition regions = by_decreasing_size(merged_leaves(tree.leaves, made, budget), budget);
    const double tolerated = parts == kRegionLimits.back() ? kMostInSmall : kUsualInSmall;
    if (share_in_small(regions, budget) <= tolerated) return regions;
  }
  return std::nullopt;
}

/// Gathers each crowded scale into regions. A scale keeps those of the one before if it fits them,
/// so that the map stays in place from one to the next.
class Gatherer {
 public:
  Gatherer(const VertexGraph& graph, std::vector<Regions>& all, Resources& resources)
      : graph_(graph), all_(all), resources_(resources) {}

  void gather(const StoredPartition& partition, ScaleFindings& scale) {
    if (!scale.is_nested) regions_.reset();
    if (scale.layer.communities <= kMostUngathered) return;
    if (!regions_) find_regions(partition);
    if (!regions_) return;
    const auto parents = parents_of(partition, *regions_, resources_.budget);
    const auto holders = parents.span().first(discs_of(scale));
    scale.gathering = {static_cast<u32>(all_.size() - 1),
                       {holders.begin(), holders.end()},
                       communities_within(parents, scale, all_.back().layer.discs.size())};
  }

 private:
  void find_regions(const StoredPartition& partition) {
    regions_ = merge_into_regions(graph_, partition, resources_);
    if (!regions_) return;
    const u64 alone = std::ranges::count(regions_->sizes(resources_.budget), 1);
    const auto count = static_cast<u32>(regions_->clusters - alone);

    // The small regions become one, and the vertices that are alone close up behind it.
    const u32 lost = count - std::min(count, kRegions + 1);
    for (ClusterId& label : regions_->labels) {
      if (label > kRegions) label = ClusterId{label - std::min(lost, label - kRegions)};
    }
    regions_->clusters -= lost;
    all_.push_back(
        {layer_of(graph_, *regions_, kRegions + 1, resources_), lost > 0 ? kRegions : kNone});
  }

  const VertexGraph& graph_;
  std::vector<Regions>& all_;
  Resources& resources_;
  std::optional<StoredPartition> regions_;
};

}  // namespace

void describe_scales(const VertexGraph& graph, const ScaleSource& partition_at, MapFindings& map,
                     Resources& resources) {
  Budget& budget = resources.budget;
  Gatherer gatherer(graph, map.regions, resources);
  // Coarse scales need few discs, and leave the rest to the finer ones.
  u32 discs_left = kDiscsOfAllScales;
  StoredPartition previous;
  for (size_t s = 0; s < map.scales.size(); ++s) {
    ScaleFindings& scale = map.scales[s];
    StoredPartition partition = partition_at(s);
    const auto share = static_cast<u32>(discs_left / (map.scales.size() - s));
    const u32 most_discs = scale.is_main ? 0 : std::min(share, kShownCommunities);
    scale.layer = layer_of(graph, partition, most_discs, resources);
    discs_left -= static_cast<u32>(scale.layer.discs.size());

    if (s > 0) {
      ScaleFindings& coarser = map.scales[s - 1];
      scale.flows = flows_between(previous, discs_of(coarser), partition, discs_of(scale), budget);
      scale.is_nested = lies_within(partition, previous, budget);
      if (scale.is_nested) {
        coarser.parts =
            communities_within(parents_of(partition, previous, budget), scale, discs_of(coarser));
      }
    }
    previous = {};
    gatherer.gather(partition, scale);
    previous = std::move(partition);
  }
}

}  // namespace lexcore
