// How well two partitions of the same vertices agree.
#pragma once

#include "partition/partition.hpp"

namespace lexcore {

struct Agreement {
  double nmi;  ///< Mutual information over the mean of the two entropies.
  double ari;  ///< Hubert and Arabie's adjusted Rand index.
};

Agreement compare_partitions(const Partition& a, const Partition& b, Budget& budget);

}  // namespace lexcore
