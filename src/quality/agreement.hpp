// How well two partitions of the same vertices agree.
#pragma once

#include "partition/partition.hpp"

namespace lexcore {

struct Agreement {
  double nmi;  ///< Mutual information over the mean of the two entropies.
  double ari;  ///< Hubert and Arabie's adjusted Rand index.
};

/// Of the labels that two partitions give the same items.
Agreement compare_partitions(const PartitionOf<StorageId>& a, const PartitionOf<StorageId>& b,
                             Budget& budget);

}  // namespace lexcore
