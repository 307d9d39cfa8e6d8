// The graph that a search starts from: a .lexg file's own lists, read where they are.
#pragma once

#include "base/kernels.hpp"
#include "graph/graph_file.hpp"
#include "leiden/search_graph.hpp"

namespace lexcore {

/// How a graph's weights become integers, and what is typical of those.
///
/// A weight counts by its ratio to the largest, to a float's 24 bits. So scaling all weights
/// changes nothing, even where it rounds them; and equal weights are unit weights.
struct WeightScale {
  /// `uses_weights` may be set only for a weighted graph.
  WeightScale(const GraphFile& graph, bool uses_weights, Resources& resources);

  /// At least 1: no edge vanishes.
  [[nodiscard]] u64 integer(double weight) const {
    return static_cast<u64>(std::max<int64_t>(1, static_cast<int64_t>(scaled(weight))));
  }

  /// Any amount of weight, in the units of the integers.
  [[nodiscard]] double scaled(double amount) const {
    return static_cast<float>(amount / largest) * largest_integer;
  }

  bool is_unit = true;
  double largest = 1;
  double largest_integer = 1;

  // Of the integers.
  u64 volume = 0;  ///< Their sum over all arcs.
  double geometric_mean = 1;
  double size_biased_mean = 1;  ///< The variance of a sum of them, over its mean.
};

enum class Mass { volume, vertices };

class VertexGraph final : public SearchGraph {
 public:
  VertexGraph(const GraphFile& file, const WeightScale& scale, Mass mass = Mass::volume)
      : file_(file), scale_(scale), mass_(mass) {}

  [[nodiscard]] const GraphFile& file() const { return file_; }
  [[nodiscard]] const WeightScale& scale() const { return scale_; }

  [[nodiscard]] std::span<const SlabStart> starts() const override {
    return file_.adjacency().starts.span();
  }
  [[nodiscard]] u64 max_degree() const override { return file_.header().max_degree; }
  std::span<const u8> fetch(u64 slab, Array<u8>& buffer, Budget& budget) const override;
  [[nodiscard]] const u8* skip(const u8* code) const override;
  NodeList decode(StorageId node, const u8*& code, StorageId* targets, u64* weights) const override;

 private:
  const GraphFile& file_;
  WeightScale scale_;
  Mass mass_;
  decltype(Kernels::decode) decode_ = kernels().decode;
};

}  // namespace lexcore
