#include "quality/code_length.hpp"

#include "base/compensated_sum.hpp"

namespace lexcore {
namespace {

template <class Weights>
void add_vertex_terms(const GraphFile& graph, double volume, CompensatedSum& nats,
                      Resources& resources) {
  std::vector<double> by_slab(graph.adjacency().slabs());
  Scanner(graph.adjacency(), resources)
      .scan(0, by_slab.size(), [&](SlabReader& reader, u64 slab, unsigned) {
        const Lists lists = reader.lists(slab);
        CompensatedSum terms;
        for (u64 i = 0; i < lists.count(); ++i) {
          const NeighbourList<Weights> list = lists.list<Weights>(i);
          decltype(list.weights[0]) degree = 0;
          for (u64 k = 0; k < list.targets.size(); ++k) degree += list.weights[k];
          terms.add(MapEquationTerms::of_vertex(static_cast<double>(degree) / volume));
        }
        by_slab[slab] = terms.value();
      });
  for (const double terms : by_slab) nats.add(terms);
}

}  // namespace

double code_length(const GraphFile& graph, const Census& census, bool weighted,
                   Resources& resources) {
  if (graph.edges() == 0) return 0;
  resources.monitor.begin("count", graph.arcs(), "arcs");
  const double volume = 2 * census.total();
  CompensatedSum nats;
  CompensatedSum exits;
  for (const ClusterId c : census.cluster_ids()) {
    const ClusterWeights weights = census.weights(c);
    nats.add(MapEquationTerms::of_cluster(weights.volume() / volume, weights.boundary / volume));
    exits.add(weights.boundary / volume);
  }
  nats.add(MapEquationTerms::of_all_exits(exits.value()));
  if (weighted) {
    add_vertex_terms<StoredWeights>(graph, volume, nats, resources);
  } else {
    add_vertex_terms<UnitWeights>(graph, volume, nats, resources);
  }
  return nats.value() / logarithm_table::kLn2;
}

}  // namespace lexcore
