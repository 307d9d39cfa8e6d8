// A random graph with planted communities, in the manner of the LFR benchmark.
//
// Community sizes follow a power law of exponent 2, and expected degrees one of exponent 2.5: the
// vertex at fraction x of its community is drawn with weight x^(-2/3). Each edge starts in a
// community, and with probability `mixing` ends in another. Ids are shuffled. The edges come in
// segments that each have a random stream of their own, so threads do not change the output.
// O(vertices) memory.
#pragma once

#include <functional>
#include <string_view>

#include "base/resources.hpp"
#include "lexcore/generate.hpp"

namespace lexcore {

using TextSink = std::function<void(std::string_view)>;

/// Writes "u v" lines to `edges`, and "vertex<TAB>community" lines to `truth` unless it is empty.
void generate_planted(const GenerateOptions& options, Resources& resources, const TextSink& edges,
                      const TextSink& truth);

}  // namespace lexcore
