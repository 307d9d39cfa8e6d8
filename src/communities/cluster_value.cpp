#include "communities/cluster_value.hpp"

#include "base/error.hpp"

namespace lexcore {

void check_options(const CommunityOptions& options) {
  if (!(options.resolution > 0) || !std::isfinite(options.resolution)) {
    fail_usage("{} must be a number above 0", option("resolution"));
  }
  if (options.resolution != 1 && options.objective != Objective::modularity) {
    fail_usage("{} needs {}", option("resolution"), option("objective", "modularity"));
  }
}

ClusterValue::ClusterValue(const CommunityOptions& options, u64 graph_edges)
    : widest_(options.max_diameter == 0 ? kAnyDiameter : options.max_diameter) {
  switch (options.objective) {
    case Objective::compactness:
      objective_ = Compactness();
      depends_on_diameter_ = true;
      return;
    case Objective::modularity:
      objective_ = Modularity(static_cast<double>(graph_edges), options.resolution);
      return;
  }
  fail_usage("{} is unknown", option("objective"));
}

}  // namespace lexcore
