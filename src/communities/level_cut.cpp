#include "communities/level_cut.hpp"

#include "quality/levels.hpp"
#include "quality/tree_diameters.hpp"

namespace lexcore {

PartitionOf<StorageId> best_level_cut(const ListStore& lists, const ClusterTree& tree,
                                      const CommunityOptions& options, Resources& resources) {
  const ClusterValue value(options, tree.graph_edges());
  Array<Bounds<u32>> diameters;
  if (value.needs_diameters()) {
    diameters =
        measure_tree(lists, tree, {lists.graph(), options.exact, resources.caps}, resources);
  }
  Levels levels(tree, diameters.span(), options.max_diameter, resources.budget);
  u64 best_step = 0;
  double best = -HUGE_VAL;
  do {
    const double here = value.of_level(levels);
    if (levels.is_allowed() && here > best) {
      best = here;
      best_step = levels.step();
    }
  } while (levels.advance());
  Array<u32> taken(resources.budget, tree.vertices(), 1);
  for (const u32 merge : tree.merges().first(best_step))
    taken[tree.chain(merge)] = tree.size(merge);
  return tree.partition(taken, resources.budget);
}

}  // namespace lexcore
