// describe and compare give what plain maps and sets give.
#include <set>

#include "support/fixture.hpp"

namespace lexcore::test {
namespace {

using GivenLabels = std::vector<std::int64_t>;

/// Runs of equal labels, with a few strays and a few unsorted vertices.
GivenLabels noisy_labels(u32 vertices, u64 clusters, Random& random) {
  GivenLabels labels(vertices);
  for (u32 v = 0; v < vertices; ++v) {
    const u64 label = random.below(6) == 0 ? random.below(clusters) : v * clusters / vertices;
    labels[v] = random.below(12) == 0 ? -1 : static_cast<std::int64_t>(label);
  }
  return labels;
}

Partition named_by_labels(const lexcore::Graph& graph, const GivenLabels& labels) {
  std::vector<std::string> names;
  for (const std::int64_t label : labels) {
    while (std::ssize(names) <= label) names.push_back(std::to_string(names.size()));
  }
  return Partition::from_named_labels(graph, labels, names);
}

/// The first key with the highest value, or kAbsent.
u32 heaviest_key(const std::map<u32, double>& weights) {
  if (weights.empty()) return kAbsent;
  return std::ranges::max_element(weights, {}, [](const auto& item) { return item.second; })->first;
}

struct PlainDescription {
  PlainDescription(const Graph& graph, const Partition& partition, bool weighted)
      : labels(as_vector(partition.labels())),
        inside(graph.size()),
        all(graph.size()),
        to_others(graph.size()) {
    for (u32 v = 0; v < graph.size(); ++v) {
      for (const auto& [u, stored] : graph.weights[v]) {
        const double weight = weighted ? stored : 1;
        all[v] += weight;
        volume += weight;
        if (labels[u] == labels[v]) {
          inside[v] += weight;
        } else if (partition.cluster_name(labels[u]) != "-1") {
          to_others[v][labels[u]] += weight;
        }
      }
      if (partition.cluster_name(labels[v]) == "-1") continue;
      members[labels[v]].push_back(v);
      for (const auto& [other, weight] : to_others[v]) links[labels[v]][other] += weight;
    }
  }

  std::vector<u32> labels;
  std::vector<double> inside;
  std::vector<double> all;
  std::vector<std::map<u32, double>> to_others;
  std::map<u32, std::vector<u32>> members;
  std::map<u32, std::map<u32, double>> links;
  double volume = 0;
};

void check_communities(PlainDescription& plain, const SharedSpan<CommunityRow>& rows) {
  REQUIRE(rows.size() == plain.members.size());
  REQUIRE(std::ranges::is_sorted(
      rows, {}, [](const CommunityRow& row) { return pack(~row.size, row.cluster); }));
  for (const CommunityRow& row : rows) {
    std::vector<u32> members = plain.members.at(row.cluster);
    double inside = 0;
    double volume = 0;
    for (const u32 v : members) {
      inside += plain.inside[v];
      volume += plain.all[v];
    }
    REQUIRE(row.size == members.size());
    REQUIRE(row.inside == inside / 2);
    REQUIRE(row.outside == volume - inside);
    if (const double smaller = std::min(volume, plain.volume - volume); smaller > 0) {
      REQUIRE(row.conductance == row.outside / smaller);
    } else {
      REQUIRE(std::isnan(row.conductance));
    }
    REQUIRE(row.nearest == heaviest_key(plain.links[row.cluster]));
    std::ranges::stable_sort(members, {}, [&](u32 v) { return -plain.inside[v]; });
    members.resize(kMostLeaders, kAbsent);
    REQUIRE(std::ranges::equal(row.leaders, members));
  }
}

void check_vertices(PlainDescription& plain, const Graph& graph,
                    const SharedSpan<VertexRow>& rows) {
  REQUIRE(rows.size() == graph.size());
  for (u32 v = 0; v < graph.size(); ++v) {
    const u32 second = heaviest_key(plain.to_others[v]);
    const double all = plain.all[v] > 0 ? plain.all[v] : 1;
    const VertexRow& row = rows[v];
    REQUIRE(std::tuple(row.cluster, row.degree, row.share, row.second, row.second_share) ==
            std::tuple(plain.labels[v], graph.weights[v].size(), plain.inside[v] / all, second,
                       plain.to_others[v][second] / all));
  }
}

void check_links(const PlainDescription& plain, const lexcore::Graph& graph,
                 const Partition& partition) {
  std::vector<std::tuple<u32, u32, double>> expected;
  for (const auto& [source, targets] : plain.links) {
    for (const auto& [target, weight] : targets) {
      if (source < target) expected.emplace_back(source, target, weight);
    }
  }
  std::vector<std::tuple<u32, u32, double>> found;
  describe_links(graph, partition, [&](const LinkRow& link) {
    found.emplace_back(link.source, link.target, link.weight);
  });
  REQUIRE(found == expected);
}

TEST_CASE("the tables of describe are the plain ones", "[describe]") {
  // Weights are quarters, so that sums are exact in any order, and ties are common.
  const std::vector<Graph> graphs{Graph(0),
                                  Graph(5),
                                  path(70),
                                  star(300),
                                  clique(24),
                                  clustered(90, 40, 6, 1),
                                  clustered(200, 1500, 20, 2)};
  Random random(1);
  for (const Graph& graph : graphs) {
    for (const bool weighted : {false, true}) {
      Loaded loaded(graph, random.below(2) == 0 ? tiny_caps() : Caps(), 3, weighted);
      for (const u64 clusters : {1, 4, 150}) {
        const Partition partition =
            named_by_labels(loaded.opened, noisy_labels(graph.size(), clusters, random));
        PlainDescription plain(graph, partition, weighted);
        check_communities(plain, describe_communities(loaded.opened, partition));
        check_vertices(plain, graph, describe_vertices(loaded.opened, partition));
        check_links(plain, loaded.opened, partition);
      }
    }
  }
}

TEST_CASE("sums of uneven weights depend neither on threads nor on memory", "[describe][threads]") {
  const Graph graph = stringy(30'000, 30'000, 5);
  std::set<std::string> results;
  for (const auto& [caps, threads] : {std::pair(Caps(), 1U), std::pair(tiny_caps(), 4U)}) {
    const Loaded loaded(graph, caps, threads, true);
    Random random(2);
    const Partition partition =
        named_by_labels(loaded.opened, noisy_labels(graph.size(), 7, random));
    OutputFile out(loaded.folder.path("tables"), loaded.context);
    for (const DescribeOptions options : {DescribeOptions{}, {.vertices = true}, {.links = true}})
      write_description(loaded.opened, partition, options, out);
    out.commit();
    results.insert(loaded.folder.read("tables"));
  }
  CHECK(results.size() == 1);
}

/// Each vertex's cluster, both by name.
using PlainAssignment = std::map<u32, std::string>;
using PlainClusters = std::map<std::string, std::set<u32>>;
using NamedChange = std::tuple<std::string, std::string, std::string_view, u64, u64, u64>;

class PlainComparison {
 public:
  PlainComparison(const PlainAssignment& before, const PlainAssignment& after) {
    for (const auto& [v, name] : before) {
      ++old_sizes_[name];
      if (!after.contains(v)) continue;
      common.push_back(v);
      olds_[name].insert(v);
      news_[after.at(v)].insert(v);
      if (name != "-1" && after.at(v) != "-1") shared_[{name, after.at(v)}].insert(v);
    }
    for (const auto& [v, name] : after) ++new_sizes_[name];
    old_sizes_.erase("-1");
    new_sizes_.erase("-1");
    pair_largest_first();
    for (const u32 v : common) {
      const bool is_unsorted = before.at(v) == "-1" && after.at(v) == "-1";
      if (!is_unsorted && !pairs_.contains({before.at(v), after.at(v)})) ++moved;
    }
  }

  std::multiset<NamedChange> changes() {
    std::multiset<NamedChange> rows;
    std::set<std::string> reached;
    for (const auto& [a, size] : old_sizes_) {
      const auto [fate, targets] = fate_of(a);
      if (targets.empty()) rows.insert({a, "", "lost", size, 0, 0});
      for (const std::string& b : targets)
        rows.insert({a, b, fate, size, new_sizes_[b], overlap(a, b)});
      reached.insert(targets.begin(), targets.end());
    }
    for (const auto& [b, size] : new_sizes_) {
      if (!reached.contains(b)) rows.insert({"", b, "born", 0, size, 0});
    }
    return rows;
  }

  std::vector<u32> common;
  u64 moved = 0;

 private:
  using NamePair = std::pair<std::string, std::string>;

  void pair_largest_first() {
    for (auto open = shared_; !open.empty();) {
      const NamePair best = std::ranges::min_element(open, {}, [](const auto& item) {
                              return std::pair(-std::ssize(item.second), *item.second.begin());
                            })->first;
      pairs_.insert(best);
      std::erase_if(open, [&](const auto& item) {
        return item.first.first == best.first || item.first.second == best.second;
      });
    }
  }

  u64 overlap(const std::string& a, const std::string& b) {
    return shared_.contains({a, b}) ? shared_[{a, b}].size() : 0;
  }
  bool goes_into(const std::string& a, const std::string& b) {
    return 2 * overlap(a, b) > olds_[a].size();
  }
  bool comes_from(const std::string& a, const std::string& b) {
    return 2 * overlap(a, b) > news_[b].size();
  }

  std::pair<std::string_view, std::vector<std::string>> fate_of(const std::string& a) {
    std::vector<std::string> parts;
    u64 in_parts = 0;
    u64 largest = 0;
    for (const auto& [b, size] : new_sizes_) {
      if (!comes_from(a, b)) continue;
      parts.push_back(b);
      in_parts += overlap(a, b);
      largest = std::max(largest, overlap(a, b));
    }
    if (parts.size() > 1 && 5 * (in_parts - largest) >= olds_[a].size()) return {"split", parts};
    for (const auto& [b, size] : new_sizes_) {
      if (!goes_into(a, b)) continue;
      u64 others = 0;
      for (const auto& [other, other_size] : old_sizes_)
        others += other != a && goes_into(other, b) ? overlap(other, b) : 0;
      if (!pairs_.contains({a, b}) || 5 * others >= news_[b].size()) return {"merged", {b}};
    }
    for (const auto& [b, size] : new_sizes_) {
      if (pairs_.contains({a, b}) && (goes_into(a, b) || comes_from(a, b))) return {"kept", {b}};
    }
    return {"lost", {}};
  }

  PlainClusters olds_;  ///< These two hold the common vertices alone.
  PlainClusters news_;
  std::map<std::string, u64> old_sizes_;
  std::map<std::string, u64> new_sizes_;
  std::map<NamePair, std::set<u32>> shared_;
  std::set<NamePair> pairs_;
};

/// By counting every pair of common vertices.
double plain_rand_index(const PlainAssignment& a, const PlainAssignment& b,
                        const std::vector<u32>& common) {
  double in_a = 0;
  double in_b = 0;
  double in_both = 0;
  double all = 0;
  for (size_t i = 0; i < common.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      const auto joins = [&](const PlainAssignment& clusters) {
        return clusters.at(common[i]) != "-1" && clusters.at(common[i]) == clusters.at(common[j]);
      };
      in_a += joins(a) ? 1 : 0;
      in_b += joins(b) ? 1 : 0;
      in_both += joins(a) && joins(b) ? 1 : 0;
      ++all;
    }
  }
  if (in_both == in_a && in_both == in_b) return 1;
  return (in_both - in_a * in_b / all) / ((in_a + in_b) / 2 - in_a * in_b / all);
}

TEST_CASE("compare gives the plain figures and fates", "[describe]") {
  const Folder folder;
  const Context context(Limits{2, 64 * kMiB, folder.path()});
  Random random(3);
  std::set<std::string_view> fates;
  for (int round = 0; round < 60; ++round) {
    const auto vertices = static_cast<u32>(8 + random.below(80));
    const auto make = [&](PlainAssignment& assignment) {
      const GivenLabels labels = noisy_labels(vertices, 1 + random.below(12), random);
      const std::string prefix = random.below(2) == 0 ? "" : "group ";
      // One name of text makes all the file's names text.
      std::string text = "vertex\tcluster\n";
      if (random.below(3) == 0) {
        text += "odd\t-1\n";
        assignment[vertices] = "-1";
      }
      for (u32 v = 0; v < vertices; ++v) {
        if (random.below(10) == 0) continue;
        assignment[v] = labels[v] < 0 ? "-1" : prefix + std::to_string(labels[v]);
        text += fmt::format("{}\t{}\n", v, assignment[v]);
      }
      return Partition::read(folder.write("partition", text), context);
    };
    PlainAssignment a;
    PlainAssignment b;
    const Partition before = make(a);
    const Partition after = make(b);
    PlainComparison plain(a, b);
    const Comparison found = compare(before, after);
    const u64 common = plain.common.size();
    REQUIRE(std::tuple(found.common, found.added, found.removed, found.moved) ==
            std::tuple(common, b.size() - common, a.size() - common, plain.moved));
    REQUIRE(std::abs(found.ari - plain_rand_index(a, b, plain.common)) < 1e-12);
    REQUIRE(compare(after, before).moved == found.moved);

    std::multiset<NamedChange> rows;
    for (const ChangeRow& row : found.clusters) {
      rows.insert({row.old_cluster == kAbsent ? "" : before.cluster_name(row.old_cluster),
                   row.new_cluster == kAbsent ? "" : after.cluster_name(row.new_cluster),
                   name_of(row.change), row.old_size, row.new_size, row.shared});
      fates.insert(name_of(row.change));
    }
    REQUIRE(rows == plain.changes());
  }
  CHECK(fates.size() == 5);
}

TEST_CASE("every form writes a cluster under its name", "[describe]") {
  const Loaded loaded(path(4));
  const auto written = [&](const Partition& partition, PartitionForm form) {
    OutputFile out(loaded.folder.path("out"), loaded.context);
    partition.write(out, form);
    out.commit();
    return loaded.folder.read("out");
  };
  const Partition named =
      Partition::from_named_labels(loaded.opened, GivenLabels{1, 0, 0, -1}, {"=oak", "elm"});
  CHECK(written(named, PartitionForm::tsv) == "0\telm\n1\t=oak\n2\t=oak\n3\t-1\n");
  CHECK(written(named, PartitionForm::mcl) == "0\n1\t2\n");
  CHECK(written(named, PartitionForm::gephi).ends_with("\"2\",\" =oak\"\n\"3\",\"3\",-1\n"));
  CHECK(written(named, PartitionForm::graphml).find(">elm</data>") != std::string::npos);
  const std::string table = written(named, PartitionForm::csv);
  CHECK(table == "vertex,cluster\n0,elm\n1,'=oak\n2,'=oak\n3,-1\n");

  // Programs rely on a partition from a file being numbered by size in the older forms.
  const Partition alone = Partition::read(loaded.folder.write("table", table), loaded.context);
  CHECK(written(alone, PartitionForm::csv) == table);
  CHECK(written(alone, PartitionForm::tsv) == "0\t1\n1\t0\n2\t0\n3\t2\n");
  CHECK_THROWS_AS(written(alone, PartitionForm::graphml), UsageError);
  CHECK_THROWS_AS(Partition::from_named_labels(loaded.opened, GivenLabels{0, 0, 0, 1}, {"oak"}),
                  UsageError);
}

}  // namespace
}  // namespace lexcore::test
