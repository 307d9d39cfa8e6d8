// The top of the average-linkage dendrogram: the merges above the pieces, as rows of the stream.
//
// Scores fall through three bands, so that one stream holds both kinds of linkage:
//
//   inside a piece             (2 + s) / 3            s is the paper's mean score
//   between pieces of a group  (1 + r / (1 + r)) / 3  r is the weight between the two clusters,
//   between groups             (r / (1 + r)) / 3      over what chance would put there
//
// Invariant: each row names an edge between the two clusters that it joins.
//
// Cost: one scan, with O(log pieces) steps for each edge between pieces.
#pragma once

#include "detect/group_tree.hpp"
#include "hierarchy/hierarchy.hpp"
#include "leiden/vertex_graph.hpp"

namespace lexcore {

/// The pieces, and a row for each; there are far fewer of those than vertices.
inline constexpr MemoryNeed kUpperMergesNeed = kPartitionNeed + MemoryNeed{12};

inline double score_inside_piece(double score) { return (2 + score) / 3; }

class UpperMerges {
 public:
  UpperMerges() = default;
  /// `inside` merges the pieces into the leaves of `above`.
  UpperMerges(const VertexGraph& graph, GroupTree inside, const GroupTree& above,
              Resources& resources);

  [[nodiscard]] const PartitionOf<StorageId>& pieces() const { return pieces_; }

  /// Tells the sink of the merges, and then of the vertices without edges.
  void tell(const GraphFile& file, const MergeSink& sink, Budget& budget) const;

 private:
  struct Row {
    u64 edge;  ///< The least of those that join the two clusters, by canonical ids.
    double score;
    u32 size;
  };

  PartitionOf<StorageId> pieces_;
  Array<Row> rows_;
  Bitmap is_lone_;  ///< By piece.
};

}  // namespace lexcore
