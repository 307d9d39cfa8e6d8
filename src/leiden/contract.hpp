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
  /// If set, the clusters fall into families of consecutive numbers, and arcs between families are
  /// left out. These are where each family starts, then where the last one ends.
  std::span<const u32> families;
  /// If set, no cluster has two nodes, and this gives its mass in place of the node's own.
  std::function<u64(u64 family, u64 exit)> mass_of;
};

/// Cluster c becomes node c, with no loop. Nodes labelled kNoCluster are left out, with their arcs.
std::unique_ptr<CoarseGraph> contract(const LevelGraph& graph,
                                      const PartitionOf<StorageId>& partition, Resources& resources,
                                      const ContractOptions& options = {});

}  // namespace lexcore
