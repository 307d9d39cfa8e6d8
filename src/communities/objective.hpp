// What one cluster adds to the objective, given its diameter.
#pragma once

#include "lexcore/options.hpp"
#include "quality/measures.hpp"

namespace lexcore {

/// Throws UsageError if the options make no sense.
void check_options(const CommunityOptions& options);

class ClusterValue {
 public:
  ClusterValue(const CommunityOptions& options, u64 graph_edges)
      : options_(options), graph_edges_(static_cast<double>(graph_edges)) {}

  [[nodiscard]] bool is_compactness() const { return options_.objective == Objective::compactness; }
  [[nodiscard]] bool needs_diameters() const {
    return is_compactness() || options_.max_diameter > 0;
  }

  /// Never rises with the diameter, and is minus infinity where that is too large.
  [[nodiscard]] double operator()(u64 edges, u64 volume, double diameter) const {
    if (diameter > widest()) return -HUGE_VAL;
    const auto inside = static_cast<double>(edges);
    return is_compactness() ? compactness_of(inside, diameter)
                            : modularity_of(inside, static_cast<double>(volume), graph_edges_,
                                            options_.resolution);
  }

  /// The largest diameter that is worth as much as this allowed one.
  [[nodiscard]] u32 as_good_as(u32 diameter) const {
    return is_compactness() ? diameter : widest();
  }

 private:
  [[nodiscard]] u32 widest() const {
    return options_.max_diameter == 0 ? kUnreachable - 1 : options_.max_diameter;
  }

  CommunityOptions options_;
  double graph_edges_;
};

}  // namespace lexcore
