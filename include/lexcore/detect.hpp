// Communities that cover the graph, with no tuning. Weights steer them if the graph uses its
// weights.
#pragma once

#include "lexcore/partition.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

enum class DetectObjective { automatic, modularity, map, cpm };

struct DetectOptions {
  DetectObjective objective = DetectObjective::automatic;
  /// Of modularity, where it is 1 if unset; or of CPM, where it is the graph's density.
  std::optional<double> resolution;
  /// This many communities. Components too small to be one of them stay apart, uncounted.
  std::optional<std::uint64_t> clusters;
  bool levels = false;    ///< Also find the groups and the compact cores inside the communities.
  ClusterOptions method;  ///< The seed and the work folder; and the runs, where any are needed.
};

/// Throws UsageError if the options make no sense.
void check_options(const DetectOptions& options);

struct Detection {
  /// Nested partitions, from coarse to fine: the communities and, if they were asked for, the
  /// groups and the paper's compact cores. Every cluster is connected.
  std::vector<Partition> levels;
  double modularity = 0;    ///< Of the communities.
  std::uint64_t alone = 0;  ///< The vertices that are communities of their own.

  [[nodiscard]] const Partition& communities() const { return levels.front(); }
};

Detection detect(const Graph& graph, const DetectOptions& options = {});

/// Any partition, then the groups and the compact cores inside it.
std::vector<Partition> levels_within(const Graph& graph, const Partition& partition,
                                     const ClusterOptions& method = {});

/// Those three levels as a table with a header. Vertices of clusters below `min_size` get -1.
void write_levels(const std::vector<Partition>& levels, OutputFile& out,
                  std::uint64_t min_size = 0);

}  // namespace lexcore
#pragma GCC visibility pop
