// What a report shows, gathered in a size that does not grow with the graph.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/ids.hpp"
#include "lexcore/input.hpp"
#include "quality/measures.hpp"

namespace lexcore {

/// The map has a disc for this many communities at most.
inline constexpr u32 kShownCommunities = 1000;
/// The table has this many communities. Charts of all communities add nothing unless there are
/// more.
inline constexpr size_t kTableRows = 25;
/// A vertex shows its weight in this many communities beside its own.
inline constexpr size_t kOtherTies = 3;
/// Without the paper's dendrogram, the page shows how this many communities would merge.
inline constexpr u32 kLinkedCommunities = 28;
/// A graph with at most this many vertices is also drawn vertex by vertex.
inline constexpr u64 kDrawnVertices = 2000;
/// The page holds at least this many of a shown community's leading members.
inline constexpr size_t kLeadingMembers = 5;

struct Point {
  double x;
  double y;
};

struct LevelPoint {
  double step;
  Bounds<double> compactness;  ///< Per edge.
  double modularity;
};

/// One row of a dendrogram: a chain of clusters, each of which holds the one before.
struct Branch {
  StorageId hub;  ///< Its best-connected vertex.
  u64 size;
  double first_height;
  double last_height;
  std::optional<size_t> parent;  ///< The row that it joins, at its last height.
};

/// The paper's dendrogram. A height is 1 - score.
struct HierarchyFindings {
  u64 components = 0;
  std::vector<LevelPoint> levels;
  std::vector<Branch> branches;
};

struct CommunityFigures {
  double volume;            ///< By weight, where weights are used.
  Bounds<double> diameter;  ///< In steps; infinite if it is not connected.
  double compactness;
  std::optional<double> conductance;
};

/// A vertex that is a cluster of its own is alone, and is not counted as a community.
struct PartitionFindings {
  u64 communities = 0;
  u64 alone = 0;
  u64 disconnected = 0;
  double total_weight = 0;
  double modularity = 0;
  double unweighted_modularity = 0;
  double coverage = 0;
  double compactness = 0;  ///< Per edge; a lower bound unless it is exact.
  bool is_compactness_exact = true;
  /// Each community counts by its size, so that a crowd of pairs does not decide it.
  std::optional<double> mean_conductance;
  std::vector<Point> size_counts;
  std::vector<Point> compactness_by_size;  ///< This and the next leave out points that overlap.
  std::vector<Point> conductance_by_size;
  std::vector<CommunityFigures> shown;  ///< Of the largest.
};

/// A community, a group or a compact core.
struct Disc {
  u32 parent = kNone;
  u32 level = 0;
  u32 size = 0;
  u32 parts = 0;  ///< Its clusters of the next level that have two or more vertices, shown or not.
  u64 edges = 0;
  u64 edges_out = 0;
  std::vector<u32> leaders;  ///< Members, by falling number of neighbours in their community.
  // Of a community.
  std::string name;
  std::string label;  ///< What the map and the charts call it.
  u32 colour = 0;
};

/// Between two discs with the same parent.
struct Link {
  u32 a;
  u32 b;
  double weight;
};

/// The weight of one vertex's edges into a community that has a disc.
struct Tie {
  u32 community;
  double weight;
};

/// Where a vertex's edges lead. Without weights, each edge weighs 1.
struct Ties {
  double all = 0;
  double own = 0;
  std::vector<Tie> others;  ///< The heaviest first.
};

/// A vertex whose name the page holds.
struct Member {
  StorageId vertex;
  std::string name;
  std::string label;  ///< The part of the name that tells it from the others.
  u32 degree;
  u32 inside;             ///< Its neighbours in its community.
  u32 disc;               ///< The finest that holds it, or kNone.
  std::string community;  ///< Its name, where it has no disc and the vertex is not alone.
  u32 lineage;            ///< Its entry of MapFindings::lineages.
  Ties ties{};
};

struct DrawnEdge {
  u32 to;  ///< A member.
  double weight;
};

/// Vertices that a community shares with one of the scale before.
struct Flow {
  u32 from;
  u32 to;
  u32 vertices;
};

/// The largest clusters of one partition: a scale, or the regions that gather a crowded scale.
struct Layer {
  u64 communities = 0;  ///< Shown or not.
  u64 alone = 0;
  std::vector<Disc> discs;  ///< Their leaders are vertices, until the members have been chosen.
  std::vector<Link> links;
};

/// A coarser partition for the map to start from.
struct Regions {
  Layer layer;
  u32 rest = kNone;  ///< The disc that gathers all the smallest regions.
};

/// How a crowded scale lies in its regions.
struct Gathering {
  u32 regions;                   ///< Its entry of MapFindings::regions.
  std::vector<u32> holders;      ///< For each of the scale's discs, its region.
  std::vector<u32> communities;  ///< For each region, how many it holds, shown or not.
};

struct ScaleFindings {
  std::string name;
  std::optional<double> stability;
  /// Whether it is the partition that the page is about, whose discs and links are the map's own.
  bool is_main = false;
  bool is_nested = false;  ///< In the scale before it.
  Layer layer;
  std::vector<Flow> flows;
  /// If the next scale is nested in this one: for each disc, its communities there, shown or not.
  std::vector<u32> parts;
  std::optional<Gathering> gathering;
};

/// The adjacency matrix with the vertices by community, then by group, then by core.
struct Matrix {
  u32 side = 0;
  std::vector<u64> weights;  ///< Between ranges of that order, as the searches' integers.
  double mean_weight = 1;    ///< Of an edge.
};

inline constexpr u32 kAlone = kNone - 1;

struct MapFindings {
  std::vector<Disc> discs;  ///< The communities first, by falling size; parents before children.
  std::vector<Link> links;  ///< The heaviest between communities.
  std::vector<Link> inner_links;    ///< The heaviest between groups, and between cores.
  std::vector<Link> leading_links;  ///< All between the kLinkedCommunities largest.
  std::vector<Member> members;
  /// If the graph is drawn: for each member, the later members that it is drawn joined to.
  std::vector<std::vector<DrawnEdge>> drawn_edges;
  Matrix matrix;
  std::vector<ScaleFindings> scales;  ///< From coarse to fine. The main partition is among them.
  std::vector<Regions> regions;
  /// A lineage is a vertex's disc at each scale. It is kNone at the main scale, and for a cluster
  /// that has no disc; and kAlone for a vertex that is alone. Many members share one.
  std::vector<std::vector<u32>> lineages;
};

/// The disc of level 0 that holds a disc.
inline u32 community_of(const MapFindings& map, u32 disc) {
  while (map.discs[disc].parent != kNone) disc = map.discs[disc].parent;
  return disc;
}

struct Findings {
  GraphSummary graph;
  bool weighted = false;
  bool is_chance = false;  ///< Whether the graph's communities are known to be no better.
  std::optional<HierarchyFindings> hierarchy;
  PartitionFindings partition;
  MapFindings map;
};

}  // namespace lexcore
