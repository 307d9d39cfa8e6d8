// What a report shows, gathered in a size that does not grow with the graph.
#pragma once

#include <string>
#include <vector>

#include "communities/communities.hpp"
#include "lexcore/quality.hpp"
#include "quality/measures.hpp"

namespace lexcore {

/// Each thread's count of the matrix.
inline constexpr MemoryNeed kFindingsNeed{0, kMiB};

struct LevelPoint {
  double step;
  Bounds<double> compactness;  ///< Per edge.
  double modularity;
};

/// One row of the top of the dendrogram: a chain of clusters that grow from one vertex.
struct Branch {
  std::string name;  ///< Of its best-connected vertex.
  u64 size;
  double first_height;  ///< A height is 1 - score.
  double last_height;
  std::optional<size_t> parent;  ///< The row that it joins, at its last height.
};

struct Point {
  double x;
  double y;
};

struct Leader {
  u64 size;
  u64 edges;
  Bounds<double> diameter;
  double compactness;
  std::optional<double> conductance;
  std::vector<std::string> members;  ///< Those with the most neighbours inside.
};

struct Findings {
  GraphHeader header;
  u64 components = 0;
  Quality quality;
  std::vector<LevelPoint> levels;
  std::vector<Branch> branches;
  u32 matrix_side = 0;
  std::vector<u64> matrix;  ///< Arcs between equal ranges of the dendrogram's order.
  std::vector<Point> size_counts;
  std::vector<Point> compactness_by_size;  ///< This and the next leave out points that overlap.
  std::vector<Point> conductance_by_size;
  std::vector<Leader> leaders;
};

/// The parts that come from the dendrogram.
void describe_branches(const GraphFile& graph, const ClusterTree& tree, const Array<double>& scores,
                       Findings& findings, Resources& resources);
void describe_levels(const ListStore& lists, const ClusterTree& tree, bool exact,
                     Findings& findings, Resources& resources);

/// The parts that come from the communities, which must be numbered by decreasing size.
void describe_communities(const ListStore& lists, const PartitionOf<StorageId>& partition,
                          bool exact, Findings& findings, Resources& resources);

}  // namespace lexcore
