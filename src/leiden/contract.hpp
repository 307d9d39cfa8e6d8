// The graph of a partition's clusters, in bounded memory and on all threads.
//
// The encoded lists are imagined in the order of their clusters. Each scan copies one window of
// that order into memory, where threads add up chunks of it. A cluster that spans chunks is
// finished by the thread that writes. The result depends on neither windows nor threads.
//
// Cost: O(arcs), and a scan for each window.
#pragma once

#include "leiden/coarse_graph.hpp"
#include "partition/partition.hpp"

namespace lexcore {

/// For each node, its list's place. For each cluster, its own place and a thread's slot for it.
inline constexpr MemoryNeed kContractNeed{24};

struct ContractOptions {
  /// Clusters from this one on are left out, as if their nodes were labelled kNoCluster.
  u64 kept = kNone;
  /// If set, arcs between clusters of different parents are left out.
  const Array<ClusterId, ClusterId>* parents = nullptr;
  /// If set, gives a cluster's mass. Otherwise that is the sum of its nodes' masses.
  std::function<u64(ClusterId cluster, u64 exit)> mass_of;
};

/// Cluster c becomes node c, with no loop. Nodes labelled kNoCluster are left out, with their arcs.
std::unique_ptr<CoarseGraph> contract(const LevelGraph& graph,
                                      const PartitionOf<StorageId>& partition, Resources& resources,
                                      const ContractOptions& options = {});

}  // namespace lexcore
