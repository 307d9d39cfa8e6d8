#include "lexcore/detect.hpp"

#include "api/levels.hpp"
#include "api/steering.hpp"
#include "base/text.hpp"
#include "cover/overlap.hpp"
#include "detect/objectives.hpp"
#include "leiden/flow_graph.hpp"
#include "lexcore/catalogue.hpp"

namespace lexcore {
namespace {

/// With more communities than this, a look at their merges would cost as much as a search.
constexpr u64 kMostCommunitiesForAHint = 4096;

/// One call of detect(), as its steps.
class DetectJob {
 public:
  DetectJob(const Graph& graph, const DetectOptions& options, Resources& resources)
      : graph_(graph),
        options_(options),
        resources_(resources),
        budget_(resources.budget),
        folder_(work_folder_for(graph, options.method)),
        search_(file_of(graph), graph.uses_weights(), kind_of(graph), options, folder_.get(),
                resources),
        weighed_(WeighedGraph::of(search_.graph)) {}

  Detection run() {
    const ReuseScope reuse(budget_);
    notice_unused_weights(graph_, resources_.monitor);
    notice_unused_kind(graph_, resources_.monitor);
    PartitionOf<StorageId> communities = is_steered(options_) ? search_steered() : search_freely();
    measure(communities);
    if (result_.is_chance) {
      doubt_chance();
    } else if (is_default() && !is_steered(options_) && result_.scales.empty()) {
      look_for_a_coarser_scale(std::move(communities));
    }
    communities = {};
    if (options_.levels)
      add_finer_levels(graph_, search_, groups_ ? std::move(*groups_) : groups_of(search_),
                       result_.levels);
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool is_default() const {
    return options_.objective == DetectObjective::automatic && !options_.clusters;
  }

  PartitionOf<StorageId> search_freely() {
    PartitionOf<StorageId> communities = search();
    if (options_.scales || options_.scale) add_scales(communities);
    result_.levels = {publish(graph_, communities, budget_)};
    return communities;
  }

  PartitionOf<StorageId> search_steered() {
    Steering steering(graph_, options_, search_);
    PartitionOf<StorageId> communities = steering.run([&] { return search(); });
    result_.levels = {steering.publish(communities)};
    return communities;
  }

  PartitionOf<StorageId> search() {
    if (is_default()) return search_by_default();
    if (options_.clusters) return search_for_count();
    if (options_.resolutions.empty()) return optimum(options_.resolution);
    for (const double resolution : options_.resolutions) {
      std::string name;
      append_real(name, resolution);
      result_.scales.push_back({publish(graph_, optimum(resolution), budget_), name});
    }
    return by_storage_id(graph_, result_.scales.front().partition, budget_);
  }

  /// Tests the graph against chance, and calls `search(outcome)`, whose argument gives what the
  /// test found. The work folder may hold the test, the search, or both.
  template <class Search>
  PartitionOf<StorageId> test_and_search(const Search& search) {
    std::optional<ChanceOutcome> outcome;
    const auto tested = [&]() -> ChanceOutcome& {
      if (!outcome) outcome = test_against_chance(weighed_, search_.settings, resources_);
      return *outcome;
    };
    result_.is_chance = search_.stored.chance_test([&] { return tested().test; }).is_chance;
    is_tested_ = true;
    return search(tested);
  }

  PartitionOf<StorageId> search_by_default() {
    return test_and_search([&](const auto& tested) {
      return search_.stored.partition("communities", [&] {
        return find_communities(weighed_, std::move(tested()), search_.settings, resources_);
      });
    });
  }

  PartitionOf<StorageId> search_for_count() {
    PartitionOf<StorageId> groups = groups_of(search_);
    if (options_.levels) groups_ = groups.copy(budget_);
    return cut_to_count(search_, std::move(groups), *options_.clusters);
  }

  PartitionOf<StorageId> optimum(std::optional<double> resolution) {
    const auto search_from = [&](const FirstPass& first_pass) {
      return find_optimum(search_.graph, options_.objective, resolution, search_.settings,
                          search_.stored, resources_, first_pass);
    };
    if (!starts_from_the_test(search_.graph, options_.objective, resolution, search_.settings,
                              resources_.caps))
      return search_from({});
    return test_and_search(
        [&](const auto& tested) { return search_from([&] { return std::move(tested().found); }); });
  }

  /// With one scale picked, that replaces the communities.
  void add_scales(PartitionOf<StorageId>& communities) {
    const auto add = [&](const PartitionOf<StorageId>& scale, double stability, bool is_own) {
      result_.scales.push_back({publish(graph_, scale, budget_),
                                fmt::format("scale{}", result_.scales.size() + 1), stability,
                                is_own});
    };
    if (result_.is_chance) {
      add(communities, 1, true);
    } else {
      find_scales(search_.ties(), std::move(communities), search_.settings, add, resources_);
    }
    if (options_.scale > result_.scales.size()) {
      fail("this graph has {}, so there is no scale {}; {} lists them",
           counted(result_.scales.size(), "scale"), *options_.scale, option("scales"));
    }
    const Scale& picked = options_.scale
                              ? result_.scales[*options_.scale - 1]
                              : *std::ranges::find_if(result_.scales, &Scale::is_default);
    communities = by_storage_id(graph_, picked.partition, budget_);
  }

  /// Also tests a result that did not come from the default's own test.
  void measure(PartitionOf<StorageId>& communities) {
    {
      const Array<Totals, ClusterId> totals =
          totals_of(search_.graph, weighed_.total, communities, resources_);
      const Array<u32, ClusterId> sizes = communities.sizes(budget_);
      result_.modularity = modularity_of(totals, weighed_);
      result_.alone = std::ranges::count(sizes, 1);
      if (is_tested_ || options_.within || pays_for_its_labels(weighed_, totals, sizes)) return;
    }
    communities = {};
    const auto test = [&] {
      return test_against_chance(weighed_, search_.settings, resources_).test;
    };
    result_.is_chance = search_.stored.chance_test(test).is_chance;
  }

  void doubt_chance() {
    constexpr std::string_view kFinding =
        "communities in this graph predict held-out edges no better than chance";
    if (!is_default() || is_steered(options_)) {
      resources_.monitor.doubt(NoticeKind::chance, "{}, so these may be noise", kFinding);
      return;
    }
    resources_.monitor.doubt(NoticeKind::chance,
                             "{}, so each component is left whole; {} or {} divides it anyway",
                             kFinding, option("objective", "modularity"), option("clusters"));
  }

  void look_for_a_coarser_scale(PartitionOf<StorageId> communities) {
    // The scales merge by positive ties, and would suggest joining enemies.
    if (search_.graph.is_signed()) return;
    if (communities.clusters - result_.alone > kMostCommunitiesForAHint) return;
    result_.coarser_clusters = notable_coarser_scale(search_.ties(), std::move(communities),
                                                     search_.settings.scales, resources_);
  }

  const Graph& graph_;
  const DetectOptions& options_;
  Resources& resources_;
  Budget& budget_;
  std::shared_ptr<WorkFolder> folder_;
  SearchJob search_;
  WeighedGraph weighed_;
  std::optional<PartitionOf<StorageId>> groups_;  ///< If they were found before the levels.
  bool is_tested_ = false;
  Detection result_;
};

Job job_for(const DetectOptions& options, GraphKind kind) {
  Job job = options.levels ? kLevelsJob : kDetectJob;
  const bool has_scales = options.scales || options.scale;
  const u64 columns = has_scales ? kMostScales : options.resolutions.size();
  job.need = job.need + MemoryNeed{columns * kPartitionNeed.per_vertex} + steering_need(options);
  if (kind != GraphKind::undirected) job.need = job.need + kCounterMassesNeed;
  if (kind == GraphKind::directed && options.objective == DetectObjective::map)
    job.need = job.need + kFlowGraphNeed;
  if (options.overlap) job.need = peak_of({job.need, kOverlapJob.need});
  return job;
}

void check_kind(const Graph& graph, const DetectOptions& options, Progress& monitor) {
  const GraphKind kind = kind_of(graph);
  const bool is_map = options.objective == DetectObjective::map;
  if (is_map) refuse_signs(graph, "the map equation");
  if (is_map && kind == GraphKind::directed && options.within) {
    fail_usage("the flow of a directed graph is that of the whole; leave out {}, {} or {}",
               option("within"), option("directed"), option("objective", "map"));
  }
  if (kind == GraphKind::signed_weights && (graph.uses_direction() || graph.uses_sides())) {
    monitor.doubt(NoticeKind::graph_kind,
                  "chance is that of a signed graph, which has neither direction nor sides");
  }
}

}  // namespace

void check_options(const DetectOptions& options) {
  catalogue::check_bounds(catalogue::settings_of(options), "detect");
  const bool has_resolution =
      options.objective == DetectObjective::modularity || options.objective == DetectObjective::cpm;
  if ((options.resolution || !options.resolutions.empty()) && !has_resolution) {
    fail_usage("{} needs {} or {}", option("resolution"), option("objective", "modularity"),
               option("objective", "cpm"));
  }
  if (options.resolution && !options.resolutions.empty())
    fail_usage("give {} once, as one number or as a list", option("resolution"));
  if (!options.resolutions.empty() && (options.scales || options.scale)) {
    fail_usage("a list for {} gives columns of its own; leave out {}", option("resolution"),
               option(options.scales ? "scales" : "scale"));
  }
  if (options.clusters && options.objective != DetectObjective::automatic) {
    fail_usage(
        "a named objective decides how many communities there are; give only one of {} and {}",
        option("clusters"), option("objective"));
  }
  check_steering(options);
}

Detection detect(const Graph& graph, const DetectOptions& options) {
  check_options(options);
  if (options.overlap) check_overlap(graph);
  const JobScope job(graph.context());
  check_kind(graph, options, job.resources.monitor);
  require_memory(job.budget, job_for(options, kind_of(graph)), file_of(graph).shape());
  Detection found = DetectJob(graph, options, job.resources).run();
  if (options.overlap) found.cover = find_overlap(graph, found.communities());
  return found;
}

void write_scales(const std::vector<Scale>& scales, OutputFile& out, PartitionForm form,
                  u64 min_size) {
  std::vector<PartitionColumn> columns;
  columns.reserve(scales.size());
  for (const Scale& scale : scales) columns.push_back({scale.name, scale.partition});
  write_partitions(columns, out, form, min_size);
}

ChanceTest test_against_chance(const Graph& graph, u64 seed) {
  const JobScope job(graph.context());
  const GraphFile& file = file_of(graph);
  require_memory(job.budget, job_for({}, kind_of(graph)), file.shape());
  const VertexGraph vertices(file, graph.uses_weights(), kind_of(graph), job.resources);
  return test_against_chance(WeighedGraph::of(vertices), {.seed = seed}, job.resources).test;
}

}  // namespace lexcore
