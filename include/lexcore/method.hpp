// The paper's method, step by step: traversals, the edges' scores, and the dendrogram.
//
// A function that returns its result holds all of it within the budget. One named stream_ writes
// what the command of its name does, as it goes, and needs far less.
#pragma once

#include <functional>

#include "lexcore/dendrogram.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

Dendrogram cluster(const Graph& graph, const ClusterOptions& options = {});
void stream_dendrogram(const Graph& graph, const ClusterOptions& options, OutputFile& out);
/// Calls back on the calling thread, by decreasing score, with the size of each new cluster.
void for_each_merge(
    const Graph& graph, const ClusterOptions& options,
    const std::function<void(MergeEdge edge, double score, std::uint64_t size)>& on_merge);

struct EdgeScore {
  VertexId u;
  VertexId v;
  double score;
};

/// Every edge, by decreasing score.
SharedSpan<EdgeScore> scores(const Graph& graph, const ClusterOptions& options = {});
void stream_scores(const Graph& graph, const ClusterOptions& options, OutputFile& out);

/// The vertices in the order of their visits, run after run.
SharedSpan<VertexId> orders(const Graph& graph, const ClusterOptions& options = {});
void stream_orders(const Graph& graph, const ClusterOptions& options, OutputFile& out);

/// Computes one run, numbered from 0, into `options.work_dir`.
void traverse(const Graph& graph, const ClusterOptions& options, std::uint64_t run);

/// `moved[i]` edges changed rank by more than window i when the `runs`th run was added.
using ConvergenceSink =
    std::function<void(std::uint64_t runs, std::span<const std::uint64_t> moved)>;

/// Reports from the second run on.
void convergence(const Graph& graph, const ClusterOptions& options,
                 std::span<const std::uint64_t> windows, const ConvergenceSink& sink);

}  // namespace lexcore
#pragma GCC visibility pop
