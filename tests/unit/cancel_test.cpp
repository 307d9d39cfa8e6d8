#include <fcntl.h>
#include <sys/stat.h>

#include <set>
#include <thread>

#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

u64 count_entries(const std::string& folder) {
  return std::distance(std::filesystem::directory_iterator(folder), {});
}

/// A thread that was joined can linger in /proc for a moment.
bool threads_fall_to(u64 count) {
  for (int tries = 0; tries < 1000 && count_entries("/proc/self/task") > count; ++tries) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return count_entries("/proc/self/task") <= count;
}

/// Lists the phases, and has another thread ask for a stop once the chosen one is under way.
class Canceller final : public Monitor {
 public:
  explicit Canceller(std::string phase) : phase_(std::move(phase)) {}

  void begin(std::string_view phase, u64 /*total*/, std::string_view /*unit*/) override {
    late_phases += source.stop_requested() ? 1 : 0;
    is_due_ = phase == phase_;
    current_ = phase;
  }
  void advance(u64 /*amount*/) override {
    const std::lock_guard lock(mutex_);
    phases.insert(current_);
    if (is_due_) std::thread([&] { source.request_stop(); }).join();
  }

  std::stop_source source;
  std::set<std::string> phases;  ///< Those that report progress.
  u64 late_phases = 0;

 private:
  std::mutex mutex_;
  std::string phase_;
  std::string current_;
  bool is_due_ = false;
};

void run_every_job(const Folder& inputs, const Folder& outputs, Canceller& canceller) {
  const Limits limits{2, 256 * kMiB, outputs.path(), &canceller, canceller.source.get_token()};
  const Context context(std::make_shared<ContextState>(
      limits,
      Caps{.sort_bytes = 16 * kKiB, .resident_bytes = 2000, .parallel_arcs = 0, .search_arcs = 0}));
  OutputFile out(outputs.path("result"), context);
  const ClusterOptions method{.runs = 2};
  generate({100, 300}, out);
  lexcore::Graph::open({inputs.path("edges")}, {}, context);
  const auto graph = lexcore::Graph::open({inputs.path("graph.lexg")}, {}, context);
  stream_orders(graph, method, out);
  stream_scores(graph, method, out);
  convergence(graph, method, std::array<u64, 1>{0}, [](u64, std::span<const u64>) {});
  report(graph, cluster(graph, method), {.refine = true});
  cluster(graph, {.runs = 2, .linkage = Linkage::average});
  const Partition first = detect(graph, {.scales = true}).communities();
  detect(graph, {.start = first, .max_size = 20});
  detect(graph, {.clusters = 3});
  detect(graph, {DetectObjective::map});
  out.commit();
}

}  // namespace

TEST_CASE("a job cancelled in any phase leaves no file and no thread", "[cancel][threads]") {
  const Folder inputs;
  lexcore::Graph::convert({inputs.write("edges", clustered(300, 1500, 30, 1).text())},
                          inputs.path("graph.lexg"));
  Canceller lister("");
  run_every_job(inputs, Folder(), lister);
  for (const char* phase : {"read",
                            "group",
                            "renumber",
                            "pack",
                            "verify",
                            "traverse",
                            "score",
                            "merge",
                            "sort",
                            "compare",
                            "cut",
                            "refine",
                            "diameters",
                            "measure",
                            "find groups",
                            "link groups",
                            "polish",
                            "optimise",
                            "test for chance",
                            "divide communities",
                            "update",
                            "meet constraints"}) {
    REQUIRE(lister.phases.contains(phase));
  }

  const u64 threads = count_entries("/proc/self/task");
  const u64 descriptors = count_entries("/proc/self/fd");
  for (const std::string& phase : lister.phases) {
    INFO(phase);
    const Folder outputs;
    Canceller canceller(phase);
    CHECK_THROWS_AS(run_every_job(inputs, outputs, canceller), CancelledError);
    CHECK(canceller.late_phases == 0);
    CHECK(count_entries(outputs.path()) == 0);
    CHECK(count_entries("/proc/self/fd") == descriptors);
    CHECK(threads_fall_to(threads));
  }
}

TEST_CASE("a job that waits on a silent pipe can be cancelled", "[cancel][threads]") {
  const Folder folder;
  REQUIRE(mkfifo(folder.path("pipe").c_str(), 0600) == 0);
  const File writer(open(folder.path("pipe").c_str(), O_RDWR), "pipe");
  std::stop_source source;
  const std::jthread other([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    source.request_stop();
  });
  CHECK_THROWS_AS(
      lexcore::Graph::open({folder.path("pipe")}, {}, Context({.stop = source.get_token()})),
      CancelledError);
}

}  // namespace lexcore::test
