// Every constant that shapes what detect finds. A test or a benchmark can change one, or turn a
// rule off. docs/detection.md explains the rules, and tests/unit/rules_test.cpp has, for each, a
// graph that comes out wrong without it.
#pragma once

#include <vector>

#include "base/types.hpp"
#include "lexcore/options.hpp"

namespace lexcore {

/// When communities count as better than chance.
struct ChanceSettings {
  /// With fewer edges than this, the test could not tell communities from chance. Weighted edges
  /// count for less, the more their weights differ.
  double least_edges = 50;
  /// Held-out edges must fall inside communities this many standard deviations beyond chance.
  double least_z = 2;
  /// And they must show this share of the modularity that the search found in the other edges.
  double least_share = 0.1;
};

/// When a community is divided.
struct DivisionSettings {
  u64 rounds = 6;
  /// Of the community's own modularity. The first that gives a clear division wins.
  std::vector<double> resolutions{0.5, 1, 0.1};

  /// Held-out edges must show this share of the division's modularity. The next three adjust it by
  /// the members of DivisionShape: a border speaks against a division, and dense parts for it.
  double least_share = 0.7;
  double share_per_border = 0.25;
  /// More, for the border beyond the 1 that scattered edges give.
  double share_per_excess_border = 0.15;
  double share_per_density = -0.55;
  /// They must also be this many standard deviations beyond chance.
  double least_z = 2.2;

  /// A community that is too small to test is still divided if its parts are this dense, and the
  /// division has this modularity. Nobody disputes that two cliques are two communities.
  double clique_density = 0.9;
  double clique_modularity = 0.25;
};

/// The groups and pieces of the average-linkage hierarchy.
struct GroupSettings {
  /// The map equation keeps two parts together if a sixth of their edges run between them. That is
  /// fewer than chance predicts only in a module with a sixth of the volume. So a module is divided
  /// if it has more than this share.
  double heavy_share = 1.0 / 8;
  /// A group of up to this many vertices is left to LexDFS, whose compact cores are that size.
  u64 largest_piece = 64;
  /// Each division makes several parts, so two bring even a giant down to a small share.
  u64 rounds = 2;
  /// Whether single vertices move after a cut into a wanted number of communities.
  bool polishes = true;
};

/// Which scales are shown.
struct ScaleSettings {
  /// How often communities are divided into the finest parts that any scale has.
  u64 rounds = 3;
  /// Such a division must have this modularity on held-out edges.
  double least_modularity = 0.02;
  /// A scale's stability is its agreement with those at this many times its resolution, or as much
  /// less.
  double stability_factor = 1.5;
  /// A scale is added only if it brings the shown ones this much nearer to all those that it stands
  /// for, in ARI summed over steps of resolution.
  double least_gain = 0.12;
  /// A scale that keeps more than this share of all pairs together says next to nothing.
  double most_pairs = 0.9;
  /// A coarser scale's evidence may fall this far short of the cost of describing it, in nats. So a
  /// handful of communities, too few to prove anything, can still be merged.
  double evidence_slack = 10;
  /// No fleeting scale is shown between two scales this stable that lie close together.
  double firm_stability = 0.98;
  /// A coarser scale this stable is pointed out even if nobody asked for scales.
  double notable_stability = 0.9;
};

/// When an earlier partition is changed.
struct UpdateSettings {
  /// A vertex, or part of a community, moves if that gains this share of its volume.
  double clear_gain = 0.1;
  /// For most of a community to join another, the gain must be this share.
  double clear_merge = 0.25;
  /// Lesser gains are taken only while the objective lags this far behind a fresh search's.
  double allowed_lag = 0.015;
  /// Added to DivisionSettings::least_share.
  double extra_share = 0.05;
};

struct SearchSettings {
  u64 seed = 1;
  DetectEffort effort = DetectEffort::usual;
  /// Of the first search. Below 1, it keeps no boundary that has nearly the edges of chance.
  double resolution = 0.8;
  ChanceSettings chance;
  DivisionSettings division;
  GroupSettings groups;
  ScaleSettings scales;
  UpdateSettings update;
};

}  // namespace lexcore
