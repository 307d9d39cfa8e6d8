// Quality along a dendrogram.
#pragma once

#include "lexcore/dendrogram.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

struct ProfileOptions {
  std::uint64_t points = 0;  ///< Only this many evenly spread steps. 0: all.
  bool exact = false;        ///< Lift the limit on the work spent on diameters.
};

/// The partition after a merge. Steps are numbered from 1.
struct LevelQuality {
  std::uint64_t step;
  std::uint64_t clusters;
  std::uint64_t largest;
  double coverage;
  double modularity;
  double compactness;  ///< A proven lower bound.
  double compactness_normalized;
  double compactness_upper;
};

/// The cluster that a merge forms.
struct FormedCluster {
  std::uint64_t step;
  std::uint64_t size;
  std::uint64_t edges;
  double diameter;     ///< A proven upper bound; infinite if it is not connected.
  double conductance;  ///< NaN where either side has no volume.
  double compactness;
  double compactness_upper;
};

struct ProfileState;

class Profile : public Handle<ProfileState> {
 public:
  using Handle::Handle;

  [[nodiscard]] SharedSpan<LevelQuality> levels() const;
  [[nodiscard]] SharedSpan<FormedCluster> clusters() const;
  /// How many clusters the limit on work left with bounds instead of exact diameters. With
  /// `points`, only those that exist at a sampled step count.
  [[nodiscard]] std::uint64_t bounded_clusters() const;

  /// The same rows as tab-separated text with a header, without holding them.
  void write_levels(OutputFile& out) const;
  void write_clusters(OutputFile& out) const;
};

/// A dendrogram that is moved in is freed early, to make room.
Profile profile(const Graph& graph, Dendrogram dendrogram, const ProfileOptions& options = {});

}  // namespace lexcore
#pragma GCC visibility pop
