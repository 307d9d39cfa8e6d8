// A user's program, written against the headers of release 2. It must compile and print
// expected.txt with every later release, so change neither.
#include <fstream>
#include <iostream>
#include <lexcore/all.hpp>
#include <lexcore/lexcore.hpp>
#include <mutex>
#include <tuple>

using namespace lexcore;  // NOLINT: later releases must not take a user's names from under them.

struct Option {};
struct Settings {};
struct Group {};

/// It hears only of reading, since a search may have more to say in a later release.
struct Listener : Monitor {
  void begin(std::string_view /*phase*/, std::uint64_t /*total*/,
             std::string_view /*unit*/) override {}
  void advance(std::uint64_t /*amount*/) override {}
  void notice(const std::string& message) override {
    const std::lock_guard lock(mutex);
    if (is_listening) heard.push_back(message);
  }
  std::string spell_option(const Setting& setting) override { return "<" + setting.option + ">"; }

  std::mutex mutex;
  bool is_listening = true;
  std::vector<std::string> heard;
};

template <class... Values>
void say(const Values&... values) {
  ((std::cout << values << ' '), ...) << '\n';
}

void show(const Partition& partition) {
  for (const std::uint32_t label : partition.labels()) std::cout << label << ' ';
  say("in", partition.clusters(), "of up to", partition.sizes()[0]);
}

template <class Write>
void print_file(const Context& context, const Write& write) {
  OutputFile out("out.txt", context);
  write(out);
  out.commit();
  std::cout << std::ifstream("out.txt").rdbuf();
}

/// Three cliques of five, in a row.
Graph open_cliques(const Context& context) {
  std::ofstream file("edges.csv");
  file << "source,target,weight,note\n4,5,1,x\n9,10,1,x\n0,14,0.25,x\n";
  for (int u = 0; u < 15; ++u) {
    for (int v = u + 1; v < u / 5 * 5 + 5; ++v) file << u << ',' << v << ",3,x\n";
  }
  file.close();
  check_files(
      {{FileUse::Role::input, "edges.csv", ""}, {FileUse::Role::result, "out.txt", "output"}});
  const InputOptions input{Format::edges, ',', true, {}, "", true, true, false, 0.5, ""};
  return Graph::open({"edges.csv"}, OpenOptions{input, Purpose::levels, true, "", 1, false},
                     context);
}

void use_the_method(const Graph& graph, const ClusterOptions& method, const Partition& truth) {
  const Dendrogram tree = cluster(graph, method);
  print_file(graph.context(), [&](OutputFile& out) { tree.write(out); });
  const Dendrogram read = Dendrogram::read("out.txt", graph, MergeOrder::by_score);
  say(read_result("out.txt", graph).index(), read.merges().size(), read.scores()[0]);
  const auto [first, second, height, size] = tree.linkage()[0];
  say(first, second, height, size);
  show(tree.cut(CutRule{{}, {}, 5}));
  show(communities(graph, tree, {Objective::modularity, CutKind::level, true, false, 2, 0.5}, 3));
  const auto [purity, best_ari, best_clusters] = agreement(graph, tree, truth);
  say(purity, best_ari, best_clusters);
  const auto [u, v, score] = scores(graph, method)[0];
  say(u, v, score, orders(graph, method)[0]);
  const Profile measured = profile(graph, tree, ProfileOptions{3, true});
  print_file(graph.context(), [&](OutputFile& out) { measured.write_levels(out); });
  const std::vector<std::uint64_t> windows{2};
  convergence(graph, method, windows, [](std::uint64_t runs, auto moved) { say(runs, moved[0]); });
}

void use_the_builder(const Context& context) {
  GraphBuilder builder({}, context);
  builder.set_names({"a", "b", "c", "d"});
  builder.add_edges(std::vector{0, 1, 0}, std::vector{1, 2, 2});
  builder.finish().save("built.lexg");
  const Graph graph = Graph::open({"built.lexg"}).in(context);
  say(graph.vertices(), graph.edges(), graph.names()[3], graph.names().find("c").value());
  const std::vector<std::int64_t> labels{7, 7, 7, -1};
  const Partition partition = Partition::from_labels(graph, labels);
  print_file(context, [&](OutputFile& out) { partition.write(out, PartitionForm::mcl, 2); });
  show(Partition::read("out.txt", graph, PartitionFormat::mcl, "", UnknownVertices::skip));
  say(named_columns({"weight", "from", "to"}).source.value());
}

int main() {
  [[maybe_unused]] const std::tuple<Option, Settings, Group> own_types;
  Listener listener;
  const Context context(Limits{2, std::uint64_t{256} << 20, ".", &listener, std::stop_token()});
  const Graph graph = open_cliques(context);
  listener.is_listening = false;
  for (const std::string& message : listener.heard) say(message);
  const auto [vertices, edges, loops, duplicates, degree] = graph.summary();
  say(vertices, edges, loops, duplicates, degree, graph.light_edges(), graph.uses_weights());
  say(graph.inputs()[0].format, graph.inputs()[0].header[2], format_names()[3]);

  const ClusterOptions method{3, 2, "work", Linkage::single};
  const Detection found =
      detect(graph, DetectOptions{DetectObjective::automatic, {}, {}, true, method});
  show(found.communities());
  say(found.levels.size(), found.modularity, found.alone);
  show(detect(graph, {DetectObjective::modularity, 1.0, {}, false, method}).communities());
  show(detect(graph, {DetectObjective::automatic, {}, 3, false, method}).communities());
  show(cluster(graph, {3, 2, "", Linkage::average}).cut({3, {}, {}}));

  const Evaluation evaluation =
      evaluate(graph.with_weights(false), found.communities(),
               EvalOptions{Paths::diameter, false, true, PartitionFormat::detect});
  say(evaluation.quality().compactness, evaluation.quality().modularity,
      evaluation.cluster(0).edges);
  const auto [nmi, ari] = agreement(found.communities(), found.communities());
  say(nmi, ari);

  const Detection by_hand{found.levels, 0.5, 0};
  const ReportOptions about{"My title", {"in/my input"}, "My origin.", {"my notice"}};
  const std::string page = report(graph, by_hand, about, method);
  for (const char* text : {"My title", "my input", "My origin.", "my notice"})
    say(text, page.find(text) != std::string::npos);

  use_the_method(graph, method, found.communities());
  use_the_builder(context);
  print_file(context, [](OutputFile& out) {
    generate(GenerateOptions{8, 8, 0.25, 4, Model::planted}, out);
  });
  say(fits(GraphSize{1000, 5000, 100, 0, false}, Purpose::detect, context));
  say(parse_size("2K").value(), counted(2, "edge"), size_argument(48 << 20));
  say(cluster("edges.csv", "tree.tsv", Options{{}, {}, {2, 1, "", Linkage::single}, {}, {}}).edges);

  try {
    detect(graph, {DetectObjective::map, 2.0, {}, false, {}});
  } catch (const UsageError& error) {
    say(error.what(), error.settings().size(),
        error.worded([](const Setting& s) { return s.option; }));
  }
  std::stop_source stop;
  stop.request_stop();
  try {
    cluster(graph.in(Context(Limits{1, 0, ".", nullptr, stop.get_token()})));
  } catch (const CancelledError& error) {
    say(error.what());
  }
}
