#include "report/hierarchy_findings.hpp"

#include "quality/levels.hpp"
#include "quality/tree_diameters.hpp"
#include "report/best.hpp"

namespace lexcore {
namespace {

constexpr u64 kLevelPoints = 500;
constexpr size_t kBranches = 28;

StorageId hub_of(const ClusterTree& tree, u32 chain) {
  Best hub(1);
  for (u32 place = chain; place < chain + tree.span(chain); ++place)
    hub.offer(static_cast<u32>(tree.volume(place, 1)), place);
  return tree.layout().order[hub.items()[0]];
}

}  // namespace

std::vector<Branch> top_branches(const ClusterTree& tree, const Array<double>& scores,
                                 Budget& budget) {
  Array<double> heights(budget, tree.vertices(), -1);
  for (u64 step = 0; step < scores.size(); ++step)
    heights[tree.merges()[step]] = std::max(0.0, 1 - scores[step]);
  Best largest(kBranches);
  for (u32 place = 0; place < tree.vertices(); ++place) {
    if (tree.span(place) > 1) largest.offer(tree.span(place), place);
  }
  std::vector<u32> chains = largest.items();
  std::ranges::sort(chains);

  std::vector<Branch> branches;
  for (const u32 chain : chains) {
    u32 last = chain;
    tree.for_each_merge(chain, [&](u32 merge) { last = merge; });
    Branch branch{hub_of(tree, chain), tree.span(chain), heights[chain + 1], heights[last]};
    if (heights[chain] >= 0) {
      branch.last_height = heights[chain];
      branch.parent = std::ranges::lower_bound(chains, tree.chain(chain)) - chains.begin();
    }
    branches.push_back(branch);
  }
  return branches;
}

std::vector<LevelPoint> sample_levels(const ListStore& lists, const ClusterTree& tree, bool exact,
                                      Resources& resources) {
  const Array<Bounds<u32>> diameters =
      measure_tree(lists, tree, WorkLimit::for_a_picture(lists.graph(), exact), resources);
  Levels levels(tree, diameters.span(), 0, resources.budget);
  std::vector<LevelPoint> points;
  do {
    if (!is_sampled(levels.step(), tree.merges().size(), kLevelPoints)) continue;
    const auto [lower, upper] = levels.compactness();
    points.push_back({static_cast<double>(levels.step()),
                      {levels.per_edge(lower), levels.per_edge(upper)},
                      levels.modularity()});
  } while (levels.advance());
  return points;
}

}  // namespace lexcore
