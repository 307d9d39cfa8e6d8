// A cluster for each vertex of a graph.
#pragma once

#include "lexcore/graph.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

/// A row for each vertex, a line for each cluster, or a Gephi node table.
enum class PartitionForm { tsv, mcl, gephi };

/// What to do about a vertex that a partition's file names and the graph lacks. A ground truth
/// often has some; they are skipped with a notice, unless there are no others.
enum class UnknownVertices { refuse, skip };

struct PartitionState;

/// The partitions that lexcore finds are numbered from 0 by decreasing size.
class Partition : public Handle<PartitionState> {
 public:
  using Handle::Handle;

  /// Any tool's partition of the graph. Vertices in cluster -1, or left out, are alone.
  static Partition read(const std::string& path, const Graph& graph,
                        PartitionFormat format = PartitionFormat::detect,
                        const std::string& encoding = "",
                        UnknownVertices unknown = UnknownVertices::refuse);
  /// From a label for each VertexId. A negative label stands for a vertex that is alone.
  static Partition from_labels(const Graph& graph, std::span<const std::int64_t> labels);

  [[nodiscard]] std::uint64_t vertices() const;
  [[nodiscard]] std::uint64_t clusters() const;
  [[nodiscard]] VertexNames names() const;
  /// By VertexId.
  [[nodiscard]] SharedSpan<std::uint32_t> labels() const;
  /// By cluster.
  [[nodiscard]] SharedSpan<std::uint32_t> sizes() const;
  /// What its file called the cluster; otherwise its number.
  [[nodiscard]] std::string cluster_name(std::uint32_t cluster) const;

  /// Vertices of clusters below `min_size` get cluster -1, or in the mcl form are left out.
  void write(OutputFile& out, PartitionForm form = PartitionForm::tsv,
             std::uint64_t min_size = 0) const;
};

}  // namespace lexcore
#pragma GCC visibility pop
