// Choosing a few scales among the partitions of all resolutions.
//
// The two trees are cut at evenly spaced steps of the logarithm of the resolution. Each cut is a
// rung of a ladder. Scales are then picked one by one, each time the rung that brings the picked
// ones nearest to all rungs together.
//
// Invariant: the rungs nest. So the ARI of two follows from how many pairs each keeps together, and
// no partition needs to be built.
//
// Cost: O(merges + rungs^2) for each scale.
#pragma once

#include "detect/group_tree.hpp"
#include "detect/settings.hpp"
#include "leiden/vertex_graph.hpp"

namespace lexcore {

struct Rung {
  enum class Side { coarser, own, finer };

  Side side = Side::own;  ///< Beside the communities.
  u64 merges = 0;         ///< Of its side's tree.
  u64 pairs = 0;          ///< Of vertices that are together.
  double stability = 1;
  bool is_worth_showing = true;
};

class ScaleLadder {
 public:
  /// `above` merges the communities. `below` merges their finest parts into them, and may be null.
  ScaleLadder(const GroupTree& above, const GroupTree* below, const WeightScale& weights,
              const ScaleSettings& settings, Budget& budget);

  /// From coarse to fine, with the communities among them.
  [[nodiscard]] std::vector<Rung> choose(u64 most) const;
  /// The most stable coarser scale that is notable and clearly differs from the communities.
  [[nodiscard]] std::optional<Rung> most_notable() const;

 private:
  void hide_transitions();
  [[nodiscard]] double agreement(u64 pairs, u64 other_pairs) const;

  const ScaleSettings& settings_;
  u64 all_pairs_;
  Rung own_;
  std::vector<Rung> rungs_;  ///< The steps of both sides, some of which may equal `own_`.
};

}  // namespace lexcore
