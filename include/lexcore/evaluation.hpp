// The quality of any partition, and its agreement with another.
#pragma once

#include <variant>

#include "lexcore/dendrogram.hpp"
#include "lexcore/quality.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

struct ClusterQuality {
  std::uint64_t size = 0;
  std::uint64_t edges = 0;
  /// Proven bounds on the diameter or the mean eccentricity: infinite if it is not connected.
  double length_lower = 0;
  double length_upper = 0;
  double compactness = 0;  ///< A proven lower bound.
  double compactness_upper = 0;
  double modularity = 0;
  std::optional<double> conductance;
};

struct EvaluationState;

class Evaluation : public Handle<EvaluationState> {
 public:
  using Handle::Handle;

  [[nodiscard]] const Quality& quality() const;
  [[nodiscard]] ClusterQuality cluster(std::uint32_t cluster) const;
  /// How many clusters the limit on work left with bounds instead of exact lengths.
  [[nodiscard]] std::uint64_t bounded_clusters() const;
};

/// Weights count if the graph uses them or the options ask for them.
Evaluation evaluate(const Graph& graph, const Partition& partition,
                    const EvalOptions& options = {});

struct Agreement {
  double nmi;  ///< Mutual information over the mean of the two entropies.
  double ari;  ///< Hubert and Arabie's adjusted Rand index.
};

Agreement agreement(const Partition& partition, const Partition& truth);

struct TreeAgreement {
  /// The mean, over the pairs in one known group, of that group's share of the smallest cluster
  /// that holds both (Heller and Ghahramani).
  double purity;
  double best_ari;              ///< Over the levels.
  std::uint64_t best_clusters;  ///< At the first level that has it.
};

TreeAgreement agreement(const Graph& graph, const Dendrogram& dendrogram, const Partition& truth);

/// A dendrogram stream if the file starts as one, and otherwise a partition. It is read once.
std::variant<Partition, Dendrogram> read_result(const std::string& path, const Graph& graph,
                                                PartitionFormat format = PartitionFormat::detect,
                                                const std::string& encoding = "");

}  // namespace lexcore
#pragma GCC visibility pop
