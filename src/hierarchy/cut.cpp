#include "hierarchy/cut.hpp"

#include <cmath>

#include "base/text.hpp"

namespace lexcore {
namespace {

u64 merges_to_make(const Hierarchy& hierarchy, const CutRule& rule) {
  const Array<double>& scores = hierarchy.scores;
  if (rule.min_score) {
    const auto is_made = [&](double score) { return score >= *rule.min_score; };
    return std::partition_point(scores.begin(), scores.end(), is_made) - scores.begin();
  }
  if (!rule.clusters) return scores.size();
  const u64 components = hierarchy.vertices - scores.size();
  if (*rule.clusters < components) {
    fail(
        "cannot cut into {}: the graph has {} connected components, and no cluster spans two; ask "
        "for at least {}",
        counted(*rule.clusters, "cluster"), components, components);
  }
  if (*rule.clusters > hierarchy.vertices) {
    fail("cannot cut into {}: the graph has only {}", counted(*rule.clusters, "cluster"),
         counted(hierarchy.vertices, "vertex", "vertices"));
  }
  return hierarchy.vertices - *rule.clusters;
}

}  // namespace

void check_rule(const CutRule& rule) {
  if ((rule.clusters ? 1 : 0) + (rule.min_score ? 1 : 0) + (rule.max_size ? 1 : 0) != 1) {
    fail_usage("give exactly one of {}, {} and {}", option("clusters"), option("min-score"),
               option("max-size"));
  }
  if (rule.max_size == 0 || std::isnan(rule.min_score.value_or(0))) {
    fail_usage("{} must be at least 1, and {} a number", option("max-size"), option("min-score"));
  }
}

PartitionOf<CanonicalId> cut_hierarchy(const Hierarchy& hierarchy, const CutRule& rule,
                                       Budget& budget) {
  UnionFind<CanonicalId> sets(budget, hierarchy.vertices);
  Bitmap is_closed(budget, hierarchy.vertices);  // By root: the next merge above it is too large.
  for (const Join& join : hierarchy.merges.span().first(merges_to_make(hierarchy, rule))) {
    const CanonicalId a = sets.find(join.u);
    const CanonicalId b = sets.find(join.v);
    if (is_closed.test(a) || is_closed.test(b) ||
        sets.size(a) + sets.size(b) > rule.max_size.value_or(kNone)) {
      is_closed.set(a);
      is_closed.set(b);
    } else {
      sets.join(a, b);
    }
  }
  return by_decreasing_size(partition_of(sets, hierarchy.vertices, budget), budget);
}

}  // namespace lexcore
