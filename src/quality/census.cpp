#include "quality/census.hpp"

#include <atomic>

#include "base/compensated_sum.hpp"

namespace lexcore {
namespace {

/// One weight, and the sum that it belongs to.
struct WeightTerm {
  double* sum;
  double weight;
};

}  // namespace

Census::Census(const GraphFile& graph, const PartitionOf<StorageId>& partition, bool weighted,
               Resources& resources)
    : sizes_(partition.sizes(resources.budget)),
      counts_(resources.budget, partition.clusters),
      all_arcs_(graph.arcs()),
      total_(static_cast<double>(graph.edges())) {
  if (!weighted) {
    scan<UnitWeights>(graph, partition, resources);
    return;
  }
  weights_ = {resources.budget, partition.clusters};
  scan<StoredWeights>(graph, partition, resources);
  CompensatedSum volume;
  for (const ClusterWeights& weights : weights_) volume.add(weights.volume());
  total_ = volume.value() / 2;
}

template <class Weights>
void Census::scan(const GraphFile& graph, const PartitionOf<StorageId>& partition,
                  Resources& resources) {
  Scanner scanner(graph.adjacency(), resources);
  std::vector<PerWorker<std::vector<WeightTerm>>> terms(scanner.threads());
  const auto labels = partition.labels.view();

  const auto count = [&](const Lists& lists, unsigned worker) {
    terms[worker].clear();
    Counts run{};  // Of consecutive vertices in one cluster.
    for (u64 i = 0; i < lists.count(); ++i) {
      const StorageId vertex = lists.vertex(i);
      const ClusterId label = labels[vertex];
      const NeighbourList<Weights> list = lists.list<Weights>(i);
      for (u64 k = 0; k < list.targets.size(); ++k) {
        const bool is_inside = labels[list.targets[k]] == label;
        run.inner_arcs += is_inside ? 1 : 0;
        if constexpr (Weights::kAreStored) {
          if (is_inside && list.targets[k] < vertex) continue;  // Counted at its lower end.
          ClusterWeights& sums = weights_[label];
          terms[worker].push_back({is_inside ? &sums.inside : &sums.boundary, list.weights[k]});
        }
      }
      run.arcs += list.targets.size();
      if (i + 1 < lists.count() && labels[lists.vertex(i + 1)] == label) continue;
      std::atomic_ref(counts_[label].inner_arcs) += run.inner_arcs;
      std::atomic_ref(counts_[label].arcs) += run.arcs;
      run = {};
    }
  };
  if constexpr (Weights::kAreStored) {
    scanner.lists_in_order(count, [&](unsigned worker) {
      for (const WeightTerm& term : terms[worker]) *term.sum += term.weight;
    });
  } else {
    scanner.lists(count);
  }
}

std::optional<double> Census::conductance(ClusterId cluster) const {
  if (arcs(cluster) == all_arcs_) return std::nullopt;
  const ClusterWeights own = weights(cluster);
  return conductance_of(own.boundary, own.volume(),
                        std::max(own.boundary, 2 * total_ - own.volume()));
}

}  // namespace lexcore
