// The report: one HTML page of under 2 MB that needs no network. Its bytes depend on the graph, the
// partition and the options, and not on threads or memory. Links and modularity are weighted if the
// graph uses its weights.
#pragma once

#include "lexcore/dendrogram.hpp"
#include "lexcore/detect.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

/// What the page says about itself. All of it is plain text.
struct ReportOptions {
  std::string title;                ///< Empty: the inputs.
  std::vector<std::string> inputs;  ///< Shown without their folders. Empty: the graph's files.
  /// A sentence on where the partition comes from. The page adds how the graph was read.
  std::string origin;
  /// Messages that Monitor::notice heard, which count as their values do, or doubts of your own.
  std::vector<std::string> notices;
  /// What Monitor::on_notice heard. Files are shown without their folders. Notices about the
  /// machine or a work folder are left out, since they vary between runs, and so are routine ones.
  std::vector<Notice> heard{};
};

/// For ReportOptions::origin: a sentence with every option that shapes what detect() finds.
std::string origin_of(const DetectOptions& options);

/// Of any partition. Its clusters need not be connected. They open to the levels that
/// levels_within() finds with `method`. A graph of up to 4 million edges is tested against chance,
/// and the page has its scales if the partition is one of those that detect() finds with the seed.
std::string report(const Graph& graph, const Partition& partition, const ReportOptions& page = {},
                   const ClusterOptions& method = {});

/// Of what detect() found. If that has its levels, the graph is not traversed again. If it has
/// scales, the page steps through them, whatever the size of the graph.
std::string report(const Graph& graph, const Detection& detection, const ReportOptions& page = {},
                   const ClusterOptions& method = {});

/// Of the communities that `options` choose. `method` is how the dendrogram was made.
std::string report(const Graph& graph, Dendrogram dendrogram, const CommunityOptions& options = {},
                   const ClusterOptions& method = {});
std::string report(const Graph& graph, Dendrogram dendrogram, const CommunityOptions& options,
                   const ClusterOptions& method, const ReportOptions& page);

}  // namespace lexcore
#pragma GCC visibility pop
