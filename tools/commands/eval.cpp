#include "base/text.hpp"
#include "cli/facts.hpp"
#include "cli/options.hpp"
#include "partition/reader.hpp"
#include "quality/agreement.hpp"
#include "quality/evaluate.hpp"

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
  ClusterRows(const Evaluation& evaluation, const Names& names, Paths paths)
      : evaluation_(evaluation),
        names_(names),
        length_(paths == Paths::diameter ? "diameter" : "eccentricity") {}

  void write_table(Output& out) const {
    out.write("cluster\tsize\tedges");
    for (const std::string& column : real_columns()) out.write("\t" + column);
    out.end_row();
    for (const ClusterId c : census().cluster_ids()) {
      append_field(out.text(), name(c));
      append_cells(out.text(), census().size(c), census().edges(c));
      for (const double value : reals(c)) append_cells(out.text(), value);
      out.end_row();
    }
  }

  /// A row at a time: the whole array could outgrow the budget.
  void write_json(const Facts& totals, Output& out) const {
    const std::string text = totals.dump(2);
    out.write(text.substr(0, text.rfind('\n')) + ",\n  \"per_cluster\": [");
    const auto columns = real_columns();
    for (const ClusterId c : census().cluster_ids()) {
      Facts row{{"cluster", name(c)}, {"size", census().size(c)}, {"edges", census().edges(c)}};
      const auto values = reals(c);
      for (size_t i = 0; i < columns.size(); ++i) row[columns[i]] = values[i];
      out.write((c == 0 ? "\n    " : ",\n    ") + to_json(row, -1));
    }
    out.write("\n  ]\n}\n");
  }

 private:
  [[nodiscard]] const Census& census() const { return evaluation_.census; }
  [[nodiscard]] std::string name(u32 c) const {
    return c < names_.size() ? names_[CanonicalId{c}] : "-1";
  }

  [[nodiscard]] std::array<std::string, 6> real_columns() const {
    return {length_,       "compactness",      "modularity",
            "conductance", length_ + "_lower", "compactness_upper"};
  }
  [[nodiscard]] std::array<double, 6> reals(ClusterId c) const {
    const Bounds<double> length = evaluation_.lengths[c];
    const Bounds<double> compactness = evaluation_.compactness(c);
    return {length.upper,           compactness.lower,
            census().modularity(c), census().conductance(c).value_or(NAN),
            length.lower,           compactness.upper};
  }

  const Evaluation& evaluation_;
  const Names& names_;
  std::string length_;
};

void run_eval(Session& session) {
  const Settings& settings = session.settings;
  Resources& resources = session.resources;
  GraphRequest request = session.request(Job::eval);
  const std::string path = request.paths.back();
  request.paths.pop_back();
  check_readable(path);
  if (!settings.truth.empty()) check_readable(settings.truth);
  const GraphFile& graph = session.load(request);
  const auto read = [&](const std::string& file, PartitionFormat format) {
    return read_partition(file, format, settings.input.encoding, graph, resources);
  };
  const NamedPartition named = read(path, settings.eval.format);
  std::optional<Agreement> agreement;
  if (!settings.truth.empty()) {
    agreement = compare_partitions(
        named.partition, read(settings.truth, PartitionFormat::detect).partition, resources.budget);
  }
  EvalOptions options = settings.eval;
  options.weighted = settings.input.weighted;
  const Evaluation evaluation(open_lists(graph, Job::eval, resources), named.partition, options,
                              resources);
  session.notice_bounded(
      std::ranges::count_if(evaluation.lengths, [](const auto& d) { return !d.is_exact(); }));
  Facts facts = facts_of(evaluation.quality);
  if (agreement) facts.update({{"nmi", agreement->nmi}, {"ari", agreement->ari}});
  const ClusterRows rows(evaluation, named.cluster_names, options.paths);
  if (!settings.per_cluster) {
    write_facts(session, facts);
  } else if (settings.json) {
    rows.write_json(facts, session.output());
  } else {
    rows.write_table(session.output());
  }
}

}  // namespace

Command eval_command() {
  return {"eval",
          "Measure any tool's partition: compactness, modularity and conductance",
          "lexcore eval edges.txt communities.tsv --truth truth.tsv --json",
          {"GRAPH... PARTITION", 2, kAnyNumber},
          {flag("--json", "Answer in JSON", LEXCORE_FIELD(json)),
           path("--truth", "FILE", "Add NMI and ARI against this partition", LEXCORE_FIELD(truth)),
           flag("--per-cluster", "A row for each cluster", LEXCORE_FIELD(per_cluster)),
           choice("--paths", "diameter|eccentricity",
                  "Divide by the diameter (default), or by the mean eccentricity",
                  LEXCORE_FIELD(eval.paths)),
           exact_option(LEXCORE_FIELD(eval.exact)),
           choice("--from", "auto|tsv|mcl", "The partition has a row a vertex, or a line a cluster",
                  LEXCORE_FIELD(eval.format))},
          {input_options()},
          run_eval};
}

}  // namespace lexcore::cli
