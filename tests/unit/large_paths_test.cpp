// The paths that only large graphs take, reached on small ones through Caps.
#include <liburing.h>

#include "quality/levels.hpp"
#include "storage/read_queue.hpp"
#include "support/fixture.hpp"
#include "support/plain_method.hpp"
#include "support/plain_quality.hpp"

namespace lexcore::test {
namespace {

/// Every cluster above this is searched from one vertex at a time.
constexpr u64 kFewVertices = MultiSourceBfs::kWidth;

std::vector<u32> labels_of(const Partition& partition) {
  const SharedSpan<u32> labels = partition.labels();
  return {labels.begin(), labels.end()};
}

u64 open_rings() {
  return std::ranges::count_if(
      std::filesystem::directory_iterator("/proc/self/fd"), [](const auto& entry) {
        std::error_code closed;
        return std::filesystem::read_symlink(entry, closed) == "anon_inode:[io_uring]";
      });
}

}  // namespace

TEST_CASE("clusters too large for a multi-source search get the same lengths", "[large_paths]") {
  u64 bounded = 0;
  for (const Graph& graph : {stringy(600, 200, 1), clustered(500, 2500, 250, 2)}) {
    Loaded usual(graph);
    Loaded huge(graph, {.multi_source_vertices = kFewVertices});
    Loaded starved(graph, {.diameter_work = 20000, .multi_source_vertices = kFewVertices});
    const Dendrogram tree = cluster(usual.opened, {.runs = 2});
    const Partition whole = tree.cut({.min_score = 0});
    REQUIRE(whole.sizes()[0] > kFewVertices);

    for (const Paths paths : {Paths::diameter, Paths::eccentricity}) {
      CHECK(near(evaluate(huge.opened, whole, {.paths = paths}).quality().compactness,
                 evaluate(usual.opened, whole, {.paths = paths}).quality().compactness));
    }
    CHECK(labels_of(communities(huge.opened, tree, {.exact = true})) ==
          labels_of(communities(usual.opened, tree)));

    const auto truth = profile(usual.opened, tree).clusters();
    const auto exact = profile(huge.opened, tree).clusters();
    const auto rough = profile(starved.opened, tree).clusters();
    for (size_t k = 0; k < truth.size(); ++k) {
      REQUIRE(exact[k].diameter == truth[k].diameter);
      REQUIRE(rough[k].compactness <= truth[k].compactness);
      REQUIRE(rough[k].compactness_upper >= truth[k].compactness);
      bounded +=
          rough[k].size > kFewVertices && rough[k].compactness < rough[k].compactness_upper ? 1 : 0;
    }
  }
  CHECK(bounded > 0);
}

TEST_CASE("refinement with no passes to spare still gains", "[large_paths]") {
  const Graph graph = clustered(300, 2000, 20, 4);
  Loaded loaded(graph, {.search_arcs = 0});
  const Dendrogram tree = cluster(loaded.opened, {.runs = 2});
  for (CommunityOptions options : {CommunityOptions{},
                                   {.objective = Objective::modularity},
                                   {.objective = Objective::modularity, .max_diameter = 2}}) {
    const double before =
        plain_value(graph, labels_of(communities(loaded.opened, tree, options)), options);
    options.refine = true;
    CHECK(plain_value(graph, labels_of(communities(loaded.opened, tree, options)), options) >
          before);
  }
}

TEST_CASE("reads go through io_uring where the kernel allows it", "[large_paths]") {
  io_uring probe{};
  const bool is_allowed = io_uring_queue_init(2, &probe, 0) == 0;
  if (is_allowed) io_uring_queue_exit(&probe);
  if (!is_allowed) WARN("this kernel refuses io_uring, so only the fallback is tested");

  const Folder folder;
  const File file = File::open(folder.write("data", "0123456789"));
  for (const bool wanted : {true, false}) {
    const auto queue = ReadQueue::create(file, 2, wanted);
    CHECK(open_rings() == (wanted && is_allowed ? 1 : 0));
    std::array<u8, 2> bytes{};
    queue->submit(1, {4, bytes.data(), 2, 2});
    CHECK(queue->finished(true) == 1);
    CHECK(std::string(bytes.begin(), bytes.end()) == "45");
  }
}

}  // namespace lexcore::test
