#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

/// Keeps the messages, as a monitor that knows nothing of their values does. It holds nearly all of
/// `squeezed` while traversals are planned, so that they must read from disk.
class Squeezer final : public Monitor {
 public:
  void begin(std::string_view phase, u64 /*total*/, std::string_view /*unit*/) override {
    if (phase != "traverse" || squeezed == nullptr) return;
    ballast_ = Charge(*squeezed, squeezed->available() - 64 * kKiB);
  }
  void notice(const std::string& message) override {
    ballast_ = {};
    messages.push_back(message);
  }

  Budget* squeezed = nullptr;
  std::vector<std::string> messages;

 private:
  Charge ballast_;
};

}  // namespace

TEST_CASE("a report leaves out the notice about a slow budget, and folders", "[notices]") {
  const Folder folder;
  std::filesystem::create_directory(folder.path("client acme"));
  const std::string path = folder.write("client acme/g.txt", "a b x\nb c x\na c x\nc d x\n");
  Squeezer monitor;
  const Context context(Limits{1, 64 * kMiB, folder.path(), &monitor});
  const lexcore::Graph graph = lexcore::Graph::open({path}, {}, context);
  monitor.squeezed = &context.state()->resources.budget;
  const Dendrogram tree = cluster(graph, {.runs = 1});
  monitor.squeezed = nullptr;
  REQUIRE(monitor.messages.size() == 2);
  REQUIRE(monitor.messages[1].starts_with("the graph does not fit in the memory budget"));

  ReportOptions about{.notices = monitor.messages};
  about.notices.emplace_back("a remark of the caller's own");
  for (const lexcore::Graph& shown : {graph, graph.in(Context())}) {
    const std::string page = report(shown, tree, {}, {.runs = 1}, about);
    CHECK(page.find("<li>g.txt: columns 1 and 2") != std::string::npos);
    CHECK(page.find("a remark of the caller") != std::string::npos);
    CHECK(page.find("memory budget") == std::string::npos);
    CHECK(page.find("acme") == std::string::npos);
  }
}

}  // namespace lexcore::test
