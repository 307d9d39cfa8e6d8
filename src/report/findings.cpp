#include "report/findings.hpp"

#include <map>
#include <set>

#include "quality/evaluate.hpp"
#include "quality/levels.hpp"
#include "quality/tree_diameters.hpp"

namespace lexcore {
namespace {

constexpr u64 kLevelPoints = 500;
constexpr size_t kBranches = 32;
constexpr u32 kMatrixSide = 320;
constexpr size_t kLeaders = 25;
constexpr size_t kMembersShown = 5;
constexpr size_t kMostPoints = 6000;

/// Keeps the few items with the highest scores; of equal ones, the lowest.
class Best {
 public:
  explicit Best(size_t count) : count_(count) {}

  void offer(u32 score, u32 item) {
    const u64 key = pack(~score, item);
    if (keys_.size() == count_ && key > *keys_.rbegin()) return;
    keys_.insert(key);
    if (keys_.size() > count_) keys_.erase(std::prev(keys_.end()));
  }
  [[nodiscard]] std::vector<u32> items() const {
    std::vector<u32> items(keys_.size());
    std::ranges::transform(keys_, items.begin(), low_half);
    return items;
  }

 private:
  size_t count_;
  std::set<u64> keys_;
};

std::string name_of(const GraphFile& graph, const Names& names, StorageId stored) {
  CanonicalId id{};
  graph.read_canonical_ids(stored, {&id, 1});
  return names[id];
}

/// The largest chains. A chain is larger than any that joins it, so they form a forest.
std::vector<Branch> top_branches(const GraphFile& graph, const ClusterTree& tree,
                                 const Array<double>& scores, Budget& budget) {
  Array<double> heights(budget, tree.vertices(), -1);
  for (u64 step = 0; step < scores.size(); ++step)
    heights[tree.merges()[step]] = std::max(0.0, 1 - scores[step]);
  Best largest(kBranches);
  for (u32 place = 0; place < tree.vertices(); ++place) {
    if (tree.span(place) > 1) largest.offer(tree.span(place), place);
  }
  std::vector<u32> chains = largest.items();
  std::ranges::sort(chains);
  const Names names = graph.names(budget);
  std::vector<Branch> branches;
  for (const u32 chain : chains) {
    Best hub(1);
    hub.offer(static_cast<u32>(tree.volume(chain, 1)), chain);
    u32 last = chain;
    tree.for_each_merge(chain, [&](u32 merge) {
      last = merge;
      if (std::ranges::binary_search(chains, merge)) return;
      for (u32 p = merge; p < merge + tree.span(merge); ++p)
        hub.offer(static_cast<u32>(tree.volume(p, 1)), p);
    });
    Branch branch{name_of(graph, names, tree.layout().order[hub.items()[0]]), tree.span(chain),
                  heights[chain + 1], heights[last]};
    if (heights[chain] >= 0) {
      branch.last_height = heights[chain];
      branch.parent = std::ranges::lower_bound(chains, tree.chain(chain)) - chains.begin();
    }
    branches.push_back(branch);
  }
  return branches;
}

void count_matrix(const GraphFile& graph, const Layout& layout, Findings& findings,
                  Resources& resources) {
  const u64 n = graph.vertices();
  const u64 side = findings.matrix_side = static_cast<u32>(std::min<u64>(n, kMatrixSide));
  findings.matrix.resize(side * side);
  Array<u16, StorageId> bins(resources.budget, n);
  for (const StorageId v : graph.vertex_ids())
    bins[v] = static_cast<u16>(layout.place[v] * side / n);
  resources.monitor.begin("draw", graph.arcs(), "arcs");
  Scanner scanner(graph.adjacency(), resources);
  std::vector<std::vector<u64>> counts(scanner.threads(), findings.matrix);
  scanner.lists([&](const Lists& lists, unsigned worker) {
    for (u64 i = 0; i < lists.count(); ++i) {
      u64* row = &counts[worker][bins[lists.vertex(i)] * side];
      for (const StorageId other : lists.neighbours(i)) ++row[bins[other]];
    }
  });
  for (const std::vector<u64>& part : counts) {
    std::ranges::transform(findings.matrix, part, findings.matrix.begin(), std::plus());
  }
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

void describe_sizes(const Measurements& evaluation, Findings& findings) {
  const Census& census = evaluation.census;
  std::map<u32, double> counts;
  Scatter compactness(findings.compactness_by_size);
  Scatter conductance(findings.conductance_by_size);
  for (const ClusterId c : census.cluster_ids()) {
    ++counts[std::bit_floor(census.size(c))];
    if (census.size(c) == 1) continue;
    const double value = evaluation.compactness(c).lower;
    compactness.add(census.size(c), value, Scatter::log_cell(value));
    if (const auto share = census.conductance(c)) {
      conductance.add(census.size(c), *share, static_cast<u32>(*share * 50));
    }
  }
  for (const auto& [size, count] : counts) findings.size_counts.push_back({1.0 * size, count});
}

std::vector<Leader> describe_leaders(const ListStore& lists,
                                     const PartitionOf<StorageId>& partition,
                                     const Measurements& evaluation, Budget& budget) {
  const Census& census = evaluation.census;
  u32 count = 0;
  while (count < std::min(kLeaders, census.clusters()) && census.size(ClusterId{count}) > 1)
    ++count;
  std::vector<Best> members(count, Best(kMembersShown));
  ListReader reader(lists, budget);
  for (const StorageId v : id_range<StorageId>(partition.labels.size())) {
    const ClusterId c = partition.labels[v];
    if (c >= count) continue;
    const auto is_inside = [&](StorageId other) { return partition.labels[other] == c; };
    members[c].offer(static_cast<u32>(std::ranges::count_if(reader.neighbours(v), is_inside)), v);
  }
  const Names names = lists.graph().names(budget);
  std::vector<Leader> leaders;
  for (const ClusterId c : id_range<ClusterId>(count)) {
    leaders.push_back({census.size(c), census.edges(c), evaluation.lengths[c],
                       evaluation.compactness(c).lower, census.conductance(c)});
    for (const u32 v : members[c].items())
      leaders.back().members.push_back(name_of(lists.graph(), names, StorageId{v}));
  }
  return leaders;
}

}  // namespace

void describe_branches(const GraphFile& graph, const ClusterTree& tree, const Array<double>& scores,
                       Findings& findings, Resources& resources) {
  findings.header = graph.header();
  findings.components = graph.vertices() - tree.merges().size();
  findings.branches = top_branches(graph, tree, scores, resources.budget);
  count_matrix(graph, tree.layout(), findings, resources);
}

void describe_levels(const ListStore& lists, const ClusterTree& tree, bool exact,
                     Findings& findings, Resources& resources) {
  findings.levels = sample_levels(lists, tree, exact, resources);
}

void describe_communities(const ListStore& lists, const PartitionOf<StorageId>& partition,
                          bool exact, Findings& findings, Resources& resources) {
  const Measurements evaluation(lists, partition, {.exact = exact}, resources);
  findings.quality = evaluation.quality;
  describe_sizes(evaluation, findings);
  findings.leaders = describe_leaders(lists, partition, evaluation, resources.budget);
}

}  // namespace lexcore
