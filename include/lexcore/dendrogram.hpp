// The merges of a clustering, by decreasing score.
#pragma once

#include "lexcore/partition.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

/// An edge that joined the clusters of its ends.
struct MergeEdge {
  VertexId u;
  VertexId v;
};

/// A row of SciPy's linkage matrix. Leaves are numbered by VertexId.
struct LinkageRow {
  double first;
  double second;
  double height;
  double size;
};

enum class MergeOrder {
  by_score,  ///< As lexcore writes it.
  any,       ///< Another algorithm's: scores may rise, and rows for lone vertices may be missing.
};

struct DendrogramState;

class Dendrogram : public Handle<DendrogramState> {
 public:
  using Handle::Handle;

  /// A dendrogram stream on its own.
  static Dendrogram read(const std::string& path, const Context& context = Context());
  /// A dendrogram stream of this graph, which takes less memory.
  static Dendrogram read(const std::string& path, const Graph& graph,
                         MergeOrder order = MergeOrder::by_score);

  [[nodiscard]] std::uint64_t vertices() const;
  [[nodiscard]] VertexNames names() const;
  /// There are as many as vertices, less the graph's components.
  [[nodiscard]] SharedSpan<MergeEdge> merges() const;
  [[nodiscard]] SharedSpan<double> scores() const;

  [[nodiscard]] Partition cut(const CutRule& rule) const;
  /// Components join above every merge.
  [[nodiscard]] SharedSpan<LinkageRow> linkage() const;

  /// The dendrogram stream.
  void write(OutputFile& out) const;
  void write_linkage(OutputFile& out) const;
  void write_newick(OutputFile& out) const;
};

/// Throws UsageError unless exactly one rule is set, to a value that makes sense.
void check_rule(const CutRule& rule);

}  // namespace lexcore
#pragma GCC visibility pop
