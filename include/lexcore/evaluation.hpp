// The quality of any partition, and its agreement with another.
#pragma once

#include "lexcore/partition.hpp"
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

}  // namespace lexcore
#pragma GCC visibility pop
