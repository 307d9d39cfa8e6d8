// What one cluster adds to the chosen objective, given its diameter.
#pragma once

#include <variant>

#include "lexcore/communities.hpp"
#include "quality/levels.hpp"
#include "quality/objectives.hpp"

namespace lexcore {

class ClusterValue {
 public:
  ClusterValue(const CommunityOptions& options, u64 graph_edges);

  /// Calls `use` with the objective. A new one does not compile until every caller handles it.
  template <class Use>
  auto visit(const Use& use) const {
    return std::visit(use, objective_);
  }

  [[nodiscard]] bool needs_diameters() const {
    return depends_on_diameter_ || widest_ != kAnyDiameter;
  }

  /// Never rises with the diameter, and is minus infinity where that is too large.
  [[nodiscard]] double operator()(u64 size, u64 edges, u64 volume, double diameter) const {
    if (diameter > widest_) return -HUGE_VAL;
    const ClusterTotals cluster{static_cast<double>(size), static_cast<double>(edges),
                                static_cast<double>(volume)};
    return visit(
        Overloaded{[&](const Compactness&) { return Compactness::value(cluster, diameter); },
                   [&](const Modularity& modularity) { return modularity.value(cluster); }});
  }

  /// The proven value of a whole level of a dendrogram.
  [[nodiscard]] double of_level(const Levels& levels) const {
    return visit(
        Overloaded{[&](const Compactness&) { return levels.compactness().lower; },
                   [&](const Modularity& modularity) { return levels.value_of(modularity); }});
  }

  /// The largest diameter that is worth as much as this allowed one.
  [[nodiscard]] u32 as_good_as(u32 diameter) const {
    return depends_on_diameter_ ? diameter : widest_;
  }

 private:
  static constexpr u32 kAnyDiameter = kUnreachable - 1;

  std::variant<Compactness, Modularity> objective_;
  bool depends_on_diameter_ = false;
  u32 widest_;
};

}  // namespace lexcore
