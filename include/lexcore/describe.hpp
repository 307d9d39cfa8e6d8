// Tables that explain any partition of a graph: its communities, its vertices, and the links
// between its communities.
//
// Weights count if the graph uses them; otherwise every edge weighs 1. An unsorted vertex, whose
// cluster is -1, is in no community, and the edges to it count as outside. Of two equal candidates,
// the one with the lower number is chosen.
#pragma once

#include <array>
#include <functional>

#include "lexcore/partition.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

/// Stands where a row has no cluster, or no vertex, to name.
inline constexpr std::uint32_t kAbsent = ~std::uint32_t{0};
inline constexpr std::size_t kMostLeaders = 5;

struct CommunityRow {
  std::uint32_t cluster = 0;
  std::uint32_t size = 0;
  /// The members with the most weight inside, best first. kAbsent fills the rest.
  std::array<VertexId, kMostLeaders> leaders{};
  std::uint32_t nearest = kAbsent;  ///< The community that most of the outside weight leads to.
  double inside = 0;                ///< The weight of the edges with both ends in it.
  double outside = 0;               ///< The weight of the edges with one end in it.
  double conductance = 0;           ///< NaN if it holds none of the volume, or all.
};

struct VertexRow {
  std::uint32_t cluster = 0;
  std::uint32_t degree = 0;        ///< The number of its neighbours.
  std::uint32_t second = kAbsent;  ///< The other community that has most of its weight.
  double share = 0;                ///< Of its weight, inside its cluster. 0 if it has no edge.
  double second_share = 0;
};

/// All the edges between two communities.
struct LinkRow {
  std::uint32_t source = 0;  ///< Lower than the target.
  std::uint32_t target = 0;
  double weight = 0;
};

/// By decreasing size.
SharedSpan<CommunityRow> describe_communities(const Graph& graph, const Partition& partition);

/// By VertexId.
SharedSpan<VertexRow> describe_vertices(const Graph& graph, const Partition& partition);

/// By source, then target. There may be more links than memory holds, so `on_link` is called with
/// each, on the calling thread.
void describe_links(const Graph& graph, const Partition& partition,
                    const std::function<void(const LinkRow&)>& on_link);

/// Which table to write. With neither, it is that of the communities.
struct DescribeOptions {
  bool vertices = false;
  bool links = false;
};

/// Throws UsageError if both are set.
void check_options(const DescribeOptions& options);

/// Tab-separated text with a header, or a JSON array with an object for each row.
enum class TableForm { tsv, json };

/// One of the tables, with names in place of numbers.
void write_description(const Graph& graph, const Partition& partition,
                       const DescribeOptions& options, OutputFile& out,
                       TableForm form = TableForm::tsv);

}  // namespace lexcore
#pragma GCC visibility pop
