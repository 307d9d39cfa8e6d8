// Bringing an earlier partition up to date, with a fresh search as the guide.
//
// A fresh result differs from the start in many arbitrary ways, and perhaps in a few that matter.
// The parts that both keep together are the atoms. Each may stay where the start has it, or go
// where the fresh result has it. It goes if that is a clear gain. If the objective then still lags
// behind the fresh result's, atoms go in the order of their gains until it no longer does.
//
// Invariant: nothing moves but towards the fresh result. So if that equals the start, nothing
// moves.
//
// Cost: a contraction, and a few scans of the graph of the atoms.
#pragma once

#include "detect/objectives.hpp"

namespace lexcore {

/// In `start`, a new vertex has kNoCluster. The result's clusters may be disconnected.
PartitionOf<StorageId> adopt_clear_gains(const PottsProblem& problem,
                                         const PartitionOf<StorageId>& start,
                                         const PartitionOf<StorageId>& fresh,
                                         const UpdateSettings& settings, Resources& resources);

}  // namespace lexcore
