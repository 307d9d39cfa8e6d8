// Random graphs for tests and benchmarks.
#pragma once

#include "lexcore/output.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

enum class Model {
  planted,    ///< Communities of widely different sizes, each around its hubs.
  kronecker,  ///< Graph500's: hubs, and no communities. It has loops and many repeats.
  lfr,        ///< Lancichinetti, Fortunato and Radicchi's: every vertex has the same share of edges
              ///< outside.
};

struct GenerateOptions {
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;  ///< Lines written. A few can be repeats.
  double mixing = 0.2;      ///< The share of edges between communities.
  std::uint64_t seed = 1;
  Model model = Model::planted;
};

/// Writes "u v" lines, and "vertex<TAB>community" lines to `truth` unless it is null. It works
/// within the context of `edges`.
void generate(const GenerateOptions& options, OutputFile& edges, OutputFile* truth = nullptr);

}  // namespace lexcore
#pragma GCC visibility pop
