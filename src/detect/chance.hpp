// Whether a graph has any communities at all.
//
// Each component that is large enough is judged on its own, by the held-out edges of held_out.hpp.
// So a component of noise is known as such whatever lies beside it.
//
// Invariant: a component fails only on evidence, and one too small to give any never does.
//
// Cost: a search for each fold. A large graph needs one fold, and a clear one stops early.
#pragma once

#include "base/bitmap.hpp"
#include "detect/held_out.hpp"
#include "detect/settings.hpp"
#include "leiden/vertex_graph.hpp"
#include "lexcore/detect.hpp"

namespace lexcore {

/// The components, beside a search.
inline constexpr MemoryNeed kChanceNeed = kPartitionNeed + kLeidenNeed;

/// A graph, with what the tests need to know of its weights.
struct WeighedGraph {
  static WeighedGraph of(const VertexGraph& vertices) {
    return {vertices, vertices.scale().masses(), vertices.scale().size_biased_mean};
  }

  [[nodiscard]] u64 volume() const { return total.mass; }
  [[nodiscard]] PottsModel modularity(double resolution = 1) const {
    return PottsModel::modularity(graph.kind(), total, resolution);
  }

  /// The number of equal edges that would tell as much as this volume does.
  [[nodiscard]] double edges_in(u64 some_volume) const { return to_real(some_volume) / 2 / unit; }

  const SearchGraph& graph;
  Masses total;
  double unit;  ///< See WeightScale::size_biased_mean.
};

struct ChanceOutcome {
  ChanceTest test;
  /// What the last fold's search found. It is empty if nothing was tested.
  PartitionOf<StorageId> found;
  /// The nodes of the components whose communities are no better than chance.
  Bitmap is_noise;
  /// Those of the largest component, if it is one of them and no edge of the graph is negative.
  Bitmap is_largest_noise;
};

ChanceOutcome test_against_chance(const WeighedGraph& weighed, const SearchSettings& settings,
                                  Resources& resources);

/// Whether the communities make the edges more likely by more than it costs to say which vertex is
/// in which. No partition of noise does, so such a graph needs no test. Many real ones do not
/// either, so the opposite proves nothing.
bool pays_for_its_labels(const WeighedGraph& weighed, const Array<Totals, ClusterId>& totals,
                         const Array<u32, ClusterId>& sizes);

/// The log-likelihood that a planted partition gains over chance, in nats, if `rate` of the edges
/// lie inside its clusters and `expected` would by chance.
double planted_evidence(double edges, double rate, double expected);

}  // namespace lexcore
