#include "cli/facts.hpp"
#include "cli/options.hpp"

namespace lexcore::cli {
namespace {

Facts facts_of(const Quality& quality) {
  Facts facts{{"vertices", quality.vertices},
              {"edges", quality.edges},
              {"clusters", quality.clusters},
              {"singletons", quality.singletons},
              {"compactness", quality.compactness},
              {"compactness_normalized", quality.compactness_normalized},
              {"compactness_exact", quality.compactness_exact},
              {"compactness_upper", quality.compactness_upper},
              {"modularity", quality.modularity},
              {"coverage", quality.coverage},
              {"conductance", {{"min", nullptr}, {"mean", nullptr}, {"max", nullptr}}}};
  if (const auto& range = quality.conductance) {
    facts["conductance"] = {{"min", range->min}, {"mean", range->mean}, {"max", range->max}};
  }
  return facts;
}

/// The columns of --per-cluster, and one cluster's values.
class ClusterRows {
 public:
  ClusterRows(const Evaluation& evaluation, const Partition& partition, Paths paths)
      : evaluation_(evaluation),
        partition_(partition),
        length_(paths == Paths::diameter ? "diameter" : "eccentricity") {}

  void write_table(OutputFile& out) const {
    out.write("cluster\tsize\tedges");
    for (const std::string& column : real_columns()) out.write("\t" + column);
    out.write("\n");
    for (std::uint32_t c = 0; c < partition_.clusters(); ++c) {
      const ClusterQuality cluster = evaluation_.cluster(c);
      std::string row;
      append_field(row, partition_.cluster_name(c));
      row += fmt::format("\t{}\t{}", cluster.size, cluster.edges);
      for (const double value : reals(cluster)) {
        row += '\t';
        append_real(row, value);
      }
      out.write(row + "\n");
    }
  }

  /// A row at a time: the whole array could outgrow the budget.
  void write_json(const Facts& totals, OutputFile& out) const {
    const std::string text = totals.dump(2);
    out.write(text.substr(0, text.rfind('\n')) + ",\n  \"per_cluster\": [");
    const auto columns = real_columns();
    for (std::uint32_t c = 0; c < partition_.clusters(); ++c) {
      const ClusterQuality cluster = evaluation_.cluster(c);
      Facts row{{"cluster", partition_.cluster_name(c)},
                {"size", cluster.size},
                {"edges", cluster.edges}};
      const auto values = reals(cluster);
      for (size_t i = 0; i < columns.size(); ++i) row[columns[i]] = values[i];
      out.write((c == 0 ? "\n    " : ",\n    ") + to_json(row, -1));
    }
    out.write("\n  ]\n}\n");
  }

 private:
  [[nodiscard]] std::array<std::string, 6> real_columns() const {
    return {length_,       "compactness",      "modularity",
            "conductance", length_ + "_lower", "compactness_upper"};
  }
  static std::array<double, 6> reals(const ClusterQuality& cluster) {
    return {cluster.length_upper, cluster.compactness,
            cluster.modularity,   cluster.conductance.value_or(NAN),
            cluster.length_lower, cluster.compactness_upper};
  }

  const Evaluation& evaluation_;
  const Partition& partition_;
  std::string length_;
};

void score_dendrogram(Session& session, const Graph& graph, const Dendrogram& dendrogram,
                      const std::optional<Partition>& truth) {
  if (!truth || session.settings.per_cluster) {
    throw UsageError(
        "a dendrogram is scored against --truth alone; profile measures its levels and clusters");
  }
  const TreeAgreement agreed = agreement(graph, dendrogram, *truth);
  write_facts(session, {{"vertices", graph.vertices()},
                        {"edges", graph.edges()},
                        {"merges", dendrogram.merges().size()},
                        {"purity", agreed.purity},
                        {"best_ari", agreed.best_ari},
                        {"best_clusters", agreed.best_clusters}});
}

void score_partition(Session& session, const Graph& graph, const Partition& partition,
                     std::optional<Partition> truth) {
  const Settings& settings = session.settings;
  std::optional<Agreement> agreed;
  if (truth) agreed = agreement(partition, *truth);
  truth.reset();
  const Evaluation evaluation = evaluate(graph, partition, settings.eval);
  session.notice_bounded(evaluation.bounded_clusters());

  Facts facts = facts_of(evaluation.quality());
  if (agreed) facts.update({{"nmi", agreed->nmi}, {"ari", agreed->ari}});
  facts["code_length"] = evaluation.quality().code_length;
  const ClusterRows rows(evaluation, partition, settings.eval.paths);
  if (!settings.per_cluster) {
    write_facts(session, facts);
  } else if (settings.json) {
    rows.write_json(facts, session.output());
  } else {
    rows.write_table(session.output());
  }
}

void run_eval(Session& session) {
  const Settings& settings = session.settings;
  std::vector<std::string> paths = session.inputs();
  const std::string path = paths.back();
  paths.pop_back();
  check_input(path);
  if (!settings.truth.empty()) check_input(settings.truth);

  const Graph graph = session.open(paths, session.open_options(Purpose::eval));
  const std::string& encoding = settings.input.encoding;
  const std::variant<Partition, Dendrogram> result =
      read_result(path, graph, settings.eval.format, encoding);
  std::optional<Partition> truth;
  if (!settings.truth.empty())
    truth = Partition::read(settings.truth, graph, PartitionFormat::detect, encoding,
                            UnknownVertices::skip);
  if (const auto* dendrogram = std::get_if<Dendrogram>(&result)) {
    score_dendrogram(session, graph, *dendrogram, truth);
  } else {
    score_partition(session, graph, std::get<Partition>(result), std::move(truth));
  }
}

}  // namespace

Command eval_command() {
  return {"eval",
          "Measure any tool's partition, or score a dendrogram against known groups",
          "lexcore eval edges.txt communities.tsv --truth truth.tsv --json",
          {"GRAPH... PARTITION", 2, kAnyNumber},
          flags("output", "json") + flags("eval"),
          {input_options()},
          run_eval};
}

}  // namespace lexcore::cli
