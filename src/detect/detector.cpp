#include "detect/detector.hpp"

#include "base/sort.hpp"
#include "detect/count_cut.hpp"
#include "detect/evidence_cut.hpp"
#include "detect/polish.hpp"
#include "detect/upper_merges.hpp"
#include "hierarchy/forest.hpp"
#include "leiden/components.hpp"
#include "quality/objectives.hpp"

namespace lexcore {
namespace {

/// The hierarchy and its copy as leaf merges, beside the partitions of all three stages.
constexpr Job kDivideGroupsJob{"dividing the groups", MemoryNeed{80, 12 * kMiB} + kHubMovesNeed};

/// The merges of a hierarchy, with each vertex as a leaf.
Array<LeafMerge> as_leaf_merges(const Hierarchy& hierarchy, const GraphFile& file, Budget& budget) {
  const Array<StorageId, CanonicalId> stored = file.storage_ids(budget);
  UnionFind<ClusterId> sets(budget, hierarchy.vertices);
  Array<LeafMerge> merges(budget, hierarchy.merges.size());
  for (u64 k = 0; k < merges.size(); ++k) {
    const ClusterId a = sets.find(ClusterId{stored[hierarchy.merges[k].u]});
    const ClusterId b = sets.find(ClusterId{stored[hierarchy.merges[k].v]});
    const ClusterId leader = sets.join(a, b);
    merges[k] = {leader, leader == a ? b : a};
  }
  return merges;
}

}  // namespace

Detector::Detector(const GraphFile& file, bool uses_weights, const ClusterOptions& method,
                   WorkFolder* folder, Resources& resources)
    : file_(file),
      method_(method),
      folder_(folder),
      resources_(resources),
      graph_(file, WeightScale(file, uses_weights, resources)) {}

PartitionOf<StorageId> Detector::remembered(const std::string& method,
                                            const std::function<PartitionOf<StorageId>()>& search) {
  if (folder_ == nullptr) return search();
  const std::string kind = graph_.scale().is_unit ? method : method + "-weighted";
  const u64 bytes = file_.vertices() * sizeof(ClusterId);
  if (const std::optional<File> kept = folder_->find(kind, WorkFolder::kSearchVersion, bytes)) {
    auto labels = read_array<ClusterId, StorageId>(resources_.budget, *kept,
                                                   WorkFolder::kHeaderBytes, file_.vertices());
    if (std::ranges::all_of(labels, [&](ClusterId label) { return label < labels.size(); })) {
      resources_.monitor.inform(NoticeKind::work_folder, "found {} in the work folder", kind);
      return compact(std::move(labels), file_.vertices(), resources_.budget);
    }
  }
  PartitionOf<StorageId> found = search();
  folder_->store(kind, WorkFolder::kSearchVersion, bytes, [&](File& file) {
    file.write_at(WorkFolder::kHeaderBytes, found.labels.span());
    return checksum(found.labels.data(), bytes);
  });
  return found;
}

PartitionOf<StorageId> Detector::groups() {
  if (kept_groups_) return kept_groups_->copy(resources_.budget);
  PartitionOf<StorageId> found =
      remembered("groups", [&] { return find_groups(graph_, {.seed = method_.seed}, resources_); });
  if (keeps_groups_) kept_groups_ = found.copy(resources_.budget);
  return found;
}

GroupTree Detector::piece_tree(const PartitionOf<StorageId>& groups) {
  PartitionOf<StorageId> pieces = remembered(
      "pieces", [&] { return find_pieces(graph_, groups, {.seed = method_.seed}, resources_); });
  return link_pieces(graph_, std::move(pieces), groups, resources_);
}

PartitionOf<StorageId> Detector::communities() {
  PartitionOf<StorageId> cut =
      cut_by_evidence(link_groups(graph_, groups(), resources_), graph_.scale(), resources_.budget);
  return polish(graph_, std::move(cut), {.seed = method_.seed}, resources_);
}

PartitionOf<StorageId> Detector::communities(u64 count) {
  return polish(graph_, cut_to_count(count), {.seed = method_.seed}, resources_);
}

// The tree is built downward only as far as the count needs. If no level has enough large clusters,
// as in a star, clusters of any size count.
PartitionOf<StorageId> Detector::cut_to_count(u64 count) {
  Budget& budget = resources_.budget;
  std::vector<GroupTree> stages;
  stages.push_back(link_groups(graph_, groups(), resources_));
  const CountCut cutter(graph_, count, resources_);
  const auto add_stage = [&] {
    require_memory(budget, kDivideGroupsJob, file_.shape());
    const PartitionOf<StorageId>& leaves = stages.back().leaves;
    if (stages.size() == 1) return piece_tree(leaves);
    return GroupTree{all_alone<StorageId>(file_.vertices(), budget),
                     {},
                     as_leaf_merges(merges_within(leaves), file_, budget)};
  };
  constexpr size_t kStages = 3;
  for (const u64 least_size : {cutter.least_size(), u64{1}}) {
    for (size_t stage = 0; stage < kStages; ++stage) {
      if (stage == stages.size()) stages.push_back(add_stage());
      if (auto cut = cutter.cut(stages[stage].leaves, stages[stage].merges.span(), least_size))
        return std::move(*cut);
    }
  }
  invariant_failed("single vertices give any count", __FILE__, __LINE__);
}

PartitionOf<StorageId> Detector::optimum(DetectObjective objective,
                                         std::optional<double> resolution) {
  const WeightScale& scale = graph_.scale();
  const SearchEffort effort =
      SearchEffort::for_objective(graph_, DetectEffort::usual, resources_.caps);
  const auto search = [&](const std::string& name, const SearchGraph& graph, const auto& model) {
    return remembered(name, [&] {
      resources_.monitor.begin("optimise", effort.expected_arcs(graph), "arcs");
      resources_.monitor.start_step(effort.expected_arcs(graph));
      PartitionOf<StorageId> found = leiden(graph, model, effort, method_.seed, resources_);
      // No series of moves may lead to whole components, though they are the best there is.
      PartitionOf<StorageId> whole = connected_parts(graph, {}, resources_);
      const auto cost = [&](const PartitionOf<StorageId>& partition) {
        return cost_of(totals_of(graph, partition.labels, partition.clusters, resources_), model);
      };
      return std::move(cost(whole) < cost(found) ? whole : found);
    });
  };
  const auto name_with = [](std::string_view name, const PottsModel& model) {
    return fmt::format("{}-{:016x}", name, std::bit_cast<u64>(model.chance));
  };

  switch (objective) {
    case DetectObjective::automatic:
      return communities();
    case DetectObjective::map:
      return search("map", graph_, MapEquation());
    case DetectObjective::modularity: {
      const PottsModel model =
          PottsModel::of(Modularity(to_real(scale.volume) / 2, resolution.value_or(1)));
      return search(name_with("modularity", model), graph_, model);
    }
    case DetectObjective::cpm: {
      const double vertices = to_real(file_.vertices());
      const double density = to_real(scale.volume) / std::max(1.0, vertices * (vertices - 1));
      const PottsModel model{resolution ? scale.scaled(*resolution) : density};
      return search(name_with("cpm", model), VertexGraph(file_, scale, Mass::vertices), model);
    }
  }
  fail_usage("{} is unknown", option("objective"));
}

PartitionOf<StorageId> Detector::groups_within(const PartitionOf<StorageId>& communities) {
  const PartitionOf<StorageId> found = groups();
  kept_groups_.reset();
  return common_parts(found, communities);
}

PartitionOf<StorageId> Detector::common_parts(const PartitionOf<StorageId>& a,
                                              const PartitionOf<StorageId>& b) const {
  return connected_parts(graph_, {&a, &b}, resources_);
}

Hierarchy Detector::merges_within(const PartitionOf<StorageId>& clusters) {
  Hierarchy hierarchy;
  const MergeSink sink = collect_into(hierarchy, file_.vertices(), resources_.budget);
  const Scores scores = score_edges(file_, method_, folder_, resources_);
  sink.start("", file_.vertices() - clusters.clusters);
  const auto merge = [&](const RankedEdge& edge, u64 size) {
    sink.merge({edge.u, edge.v}, score_of(edge.gap, method_.runs, file_.edges()), size);
  };
  span_forest(file_, scores, resources_, {merge}, &clusters);
  return hierarchy;
}

void Detector::dendrogram(const MergeSink& sink) {
  UpperMerges upper;
  {
    const GroupTree above = link_groups(graph_, groups(), resources_);
    upper = UpperMerges(graph_, piece_tree(above.leaves), above, resources_);
  }
  const Scores scores = score_edges(file_, method_, folder_, resources_);
  const u64 merges = file_.vertices() - scores.components;
  sink.start(dendrogram_header(file_, merges, method_), merges);
  const auto merge = [&](const RankedEdge& edge, u64 size) {
    sink.merge({edge.u, edge.v},
               score_inside_piece(score_of(edge.gap, method_.runs, file_.edges())), size);
  };
  span_forest(file_, scores, resources_, {merge}, &upper.pieces());
  upper.tell(file_, sink, resources_.budget);
}

double Detector::modularity(const PartitionOf<StorageId>& partition) const {
  const Modularity objective(to_real(graph_.scale().volume) / 2);
  double sum = 0;
  for (const Totals& cluster :
       totals_of(graph_, partition.labels, partition.clusters, resources_)) {
    sum += objective.value(
        {.inside = to_real(cluster.mass - cluster.exit) / 2, .volume = to_real(cluster.mass)});
  }
  return sum;
}

}  // namespace lexcore
