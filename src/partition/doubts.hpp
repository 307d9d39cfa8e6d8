// Partitions that are right, but seldom what the user hoped for.
#pragma once

#include <optional>
#include <string>

#include "partition/partition.hpp"

namespace lexcore {

/// Says that one cluster dwarfs the rest, or that most vertices are alone. Nothing if neither
/// holds.
std::optional<std::string> lopsidedness(const Array<u32, ClusterId>& sizes,
                                        std::string_view cluster_word);

}  // namespace lexcore
