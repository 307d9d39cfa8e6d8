// Random graphs for tests and benchmarks.
#pragma once

#include "lexcore/output.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

struct GenerateOptions {
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;  ///< Lines written. A few can be repeats.
  double mixing = 0.2;      ///< The share of edges between communities.
  std::uint64_t seed = 1;
};

/// Writes "u v" lines, and "vertex<TAB>community" lines to `truth` unless it is null. It works
/// within the context of `edges`.
void generate(const GenerateOptions& options, OutputFile& edges, OutputFile* truth = nullptr);

}  // namespace lexcore
#pragma GCC visibility pop
