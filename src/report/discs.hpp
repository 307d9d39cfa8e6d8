// Which clusters the map shows, and the edges inside and between them, from one scan.
#pragma once

#include <array>

#include "leiden/vertex_graph.hpp"
#include "partition/partition.hpp"
#include "report/findings.hpp"

namespace lexcore {

inline constexpr size_t kMostLevels = 3;

/// Up to kMostLevels partitions from coarse to fine, each numbered by decreasing size.
using NestedLevels = std::vector<PartitionOf<StorageId>>;

/// Whether each cluster of `fine` is inside one of `coarse`.
template <class Index>
bool lies_within(const PartitionOf<Index>& fine, const PartitionOf<Index>& coarse, Budget& budget) {
  const auto parents = parents_of(fine, coarse, budget);
  for (const Index v : fine.labels.indices()) {
    if (parents[fine.labels[v]] != coarse.labels[v]) return false;
  }
  return true;
}

class Discs {
 public:
  static constexpr u16 kNoDisc = 0xffff;

  /// All that the scan reads of a neighbour, in one place.
  struct Spot {
    ClusterId community;
    u16 disc;  ///< The finest that holds it.
    u16 bin;   ///< Its row of the matrix.
  };
  struct Degrees {
    u32 all;
    u32 inside;  ///< Of its community.
  };

  /// Fills in the map's discs, links and matrix. Up to `most` communities get a disc.
  Discs(const GraphFile& graph, std::span<const PartitionOf<StorageId>> levels, u32 most,
        const WeightScale& scale, MapFindings& map, Resources& resources);

  /// For each disc, the `count` vertices with the most neighbours in their community.
  [[nodiscard]] std::vector<std::vector<u32>> leading_vertices(size_t count) const;

  Array<Spot, StorageId> spots;
  Array<Degrees, StorageId> degrees;

 private:
  /// The discs that hold a disc, from its community down to itself; then kNoDisc.
  using Path = std::array<u16, kMostLevels>;

  void choose(std::span<const PartitionOf<StorageId>> levels, u32 most, Budget& budget);
  void choose_children(const PartitionOf<StorageId>& finer, u32 level, Budget& budget);
  void add_disc(u32 parent, u32 size);
  void order_matrix(std::span<const PartitionOf<StorageId>> levels, Budget& budget);
  void scan(const GraphFile& graph, const WeightScale& scale, Resources& resources);
  [[nodiscard]] const Path& path_of(u16 disc) const;
  /// The place of two siblings' link among all.
  [[nodiscard]] u64 pair_of(u32 a, u32 b) const;
  void keep_links(const Array<u64>& weights, const WeightScale& scale);

  MapFindings& map_;
  std::vector<Path> paths_;
  std::vector<std::vector<u32>> families_{{}};  ///< The communities, then each disc's children.
  std::vector<u32> ranks_;                      ///< Of each disc among its siblings.
  std::vector<u64> first_pairs_;                ///< Of each disc with its elder siblings.
  u64 pairs_ = 0;
};

}  // namespace lexcore
