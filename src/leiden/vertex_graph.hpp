// The graph that a search starts from: a .lexg file's own lists, read where they are.
//
// Cost: nothing is held for each vertex, but for one bit in a two-sided graph.
#pragma once

#include <memory>
#include <vector>

#include "base/bitmap.hpp"
#include "base/kernels.hpp"
#include "leiden/search_graph.hpp"
#include "leiden/weight_scale.hpp"

namespace lexcore {

enum class Mass { volume, vertices };

class VertexGraph final : public SearchGraph {
 public:
  /// An undirected graph.
  VertexGraph(const GraphFile& file, const WeightScale& scale);
  /// The file must hold what the kind needs.
  VertexGraph(const GraphFile& file, bool uses_weights, GraphKind kind, Resources& resources);

  [[nodiscard]] VertexGraph with_masses(Mass mass) const;

  [[nodiscard]] const GraphFile& file() const { return file_; }
  [[nodiscard]] const WeightScale& scale() const { return scale_; }

  [[nodiscard]] std::span<const SlabStart> starts() const override {
    return file_.adjacency().starts.span();
  }
  [[nodiscard]] u64 max_degree() const override { return file_.header().max_degree; }
  std::span<const u8> fetch(u64 slab, Array<u8>& buffer, Budget& budget) const override;
  [[nodiscard]] ListFile list_file() const override {
    return {&file_.file(), file_.adjacency().base};
  }
  [[nodiscard]] const u8* skip(const u8* code) const override;
  NodeList decode(StorageId node, const u8*& code, StorageId* targets, u64* weights) const override;

 private:
  /// These fill `weights` from what is stored after a list's neighbours.
  Totals weigh_edges(const u8* stored, u64 degree, u64* weights) const;
  Totals weigh_arcs(const u8* stored, u64 degree, u64* weights) const;

  const GraphFile& file_;
  WeightScale scale_;
  Mass mass_ = Mass::volume;
  std::vector<u64> integers_;  ///< For each code, if the file has a table of weights.
  std::shared_ptr<const Bitmap> right_side_;
  decltype(Kernels::decode) decode_ = kernels().decode;
};

}  // namespace lexcore
