// One call for each job, from paths to a callback or a file. <lexcore/all.hpp> has the objects
// that these functions wrap, for graphs and results in memory. They are not declared here, because
// a program may use this namespace beside a Graph or a Partition of its own.
//
// Each function does what the command of its name does, within the same memory budget and with the
// same results. They throw lexcore::Error, and never print or exit. A graph is the path of an edge
// list or of a .lexg file. Several calls may run at once.
#pragma once

#include <functional>

#include "lexcore/error.hpp"
#include "lexcore/options.hpp"
#include "lexcore/quality.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

/// Each function reads the parts that concern it.
struct Options {
  Limits limits;
  InputOptions input;
  ClusterOptions cluster;
  CommunityOptions community;
  EvalOptions eval;
};

/// The edge (u, v) joined two clusters. The names last until the callback returns.
struct Merge {
  std::string_view u;
  std::string_view v;
  double score = 0;
  std::uint64_t size = 0;  ///< Of the new cluster.
};

/// Callbacks run on the calling thread. What they throw ends the job and is passed on.
using OnMerge = std::function<void(const Merge&)>;
/// Called for each vertex. Clusters are numbered from 0 by decreasing size.
using OnVertex = std::function<void(std::string_view vertex, std::uint64_t cluster)>;

/// Makes one .lexg file of the inputs.
GraphSummary convert(const std::vector<std::string>& inputs, const std::string& output,
                     const Options& options = {});

/// Reports the merges by decreasing score.
GraphSummary cluster(const std::string& graph, const OnMerge& on_merge,
                     const Options& options = {});
/// Writes the dendrogram stream to a file.
GraphSummary cluster(const std::string& graph, const std::string& dendrogram,
                     const Options& options = {});

void cut(const std::string& dendrogram, const CutRule& rule, const OnVertex& on_vertex,
         const Options& options = {});

void communities(const std::string& graph, const OnVertex& on_vertex, const Options& options = {});

/// `partition` is the path of a partition file.
Quality evaluate(const std::string& graph, const std::string& partition,
                 const Options& options = {});

}  // namespace lexcore
#pragma GCC visibility pop
