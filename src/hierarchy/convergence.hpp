// The paper's test of convergence: how many edges one more run moves in the order of scores.
//
// After each run the edges are sorted by score, which gives their ranks, and then by their ends,
// which lines the ranks up with those that the run before left in a scratch file. Two external
// sorts a run.
#pragma once

#include "hierarchy/scoring.hpp"
#include "lexcore/method.hpp"

namespace lexcore {

/// Reports from the second run on. `folder` may be null.
void measure_convergence(const GraphFile& graph, const ClusterOptions& options, WorkFolder* folder,
                         std::span<const u64> windows, Resources& resources,
                         const ConvergenceSink& sink);

}  // namespace lexcore
