#include "partition/reader.hpp"

#include "base/text.hpp"
#include "graph/names/name_collector.hpp"
#include "input/encoding.hpp"
#include "input/read_edges.hpp"
#include "input/tokens.hpp"
#include "partition/layout.hpp"

namespace lexcore {
namespace {

class PartitionReader {
 public:
  PartitionReader(const Names& vertices, Resources& resources)
      : vertices_(vertices),
        resources_(resources),
        clusters_(resources),
        labels_(resources.budget, vertices.size(), kNoCluster),
        name_hashes_(resources.budget, vertices.size()) {}

  void read_rows(Source& source, const PartitionLayout& layout) {
    for (RowReader rows(source, layout.dialect); rows.next();) {
      const Place place = rows.place();
      const std::vector<std::string_view>& fields = rows.fields();
      if (place.line < layout.first_line || is_filler(fields[0], vertices_)) continue;
      if (rows.filled() > layout.width) {
        place.fail(
            "expected a vertex and its cluster, and found {} fields; for one cluster a line, use "
            "{}",
            rows.filled(), option("from", "mcl"));
      }
      if (rows.filled() <= std::max(layout.vertex, layout.cluster) ||
          trim(fields[layout.cluster]).empty()) {
        place.fail("expected a vertex and its cluster; -1 stands for no cluster");
      }
      assign(fields[layout.vertex], trim(fields[layout.cluster]), place);
    }
  }

  /// Lines may be of any length.
  void read_cluster_lines(Source& source, const Dialect& dialect) {
    Tokens tokens(source, dialect.comments ? "#%" : "", dialect.delimiter);
    if (dialect.delimiter != ' ') tokens.keep_spaces();
    for (u64 cluster = 0; tokens.next_line();) {
      const std::string name = std::to_string(cluster);
      auto word = tokens.word();
      if (!word || is_filler(*word, vertices_)) continue;
      for (++cluster; word; word = tokens.word()) assign(*word, name, tokens.place());
    }
  }

  NamedPartition finish(const std::string& file) {
    name_hashes_ = {};
    Names names = clusters_.finish(kReadPartitionJob, vertices_.size());
    auto count = static_cast<u32>(names.size());
    for (ClusterId& label : labels_)
      label = ClusterId{label == kNoCluster ? count++ : clusters_.rank(label)};
    if (assigned_ < vertices_.size()) {
      resources_.monitor.notice(
          fmt::format("{}: {} of {} vertices are left out, and count as alone", file,
                      vertices_.size() - assigned_, vertices_.size()));
    }
    return {{std::move(labels_), count}, std::move(names)};
  }

 private:
  void assign(std::string_view name, std::string_view cluster, const Place& place) {
    const auto vertex = vertices_.find(name);
    if (!vertex) {
      place.fail("the graph has no vertex {}; {}", excerpt(name),
                 is_utf8(name) ? "names must be spelled as in the graph"
                               : fmt::format("the text is not UTF-8, so give {} or its like",
                                             option("encoding", "windows-1252")));
    }
    const u64 hash = checksum(cluster.data(), cluster.size()) | 1;
    const u64 earlier = std::exchange(name_hashes_[*vertex], hash);
    if (earlier == hash) return;
    if (earlier != 0) {
      place.fail("vertex {} is in a second cluster; a partition gives each vertex one",
                 excerpt(name));
    }
    ++assigned_;
    if (cluster != "-1") clusters_.add(cluster, place, labels_[*vertex]);
  }

  const Names& vertices_;
  Resources& resources_;
  NameCollector clusters_;
  Array<ClusterId, CanonicalId> labels_;
  Array<u64, CanonicalId>
      name_hashes_;  ///< Of each vertex's cluster, to tell a repeated row from a conflict.
  u64 assigned_ = 0;
};

}  // namespace

NamedPartition read_partition(const std::string& path, PartitionFormat format,
                              const std::string& encoding, const GraphFile& graph,
                              Resources& resources) {
  resources.monitor.begin("read partition", 0, "rows");
  const Names vertices = graph.names(resources.budget);
  Source source = open_text(path, resources.budget, encoding);
  const PartitionLayout layout =
      detect_partition_layout(source, vertices, format, resources.monitor);
  PartitionReader reader(vertices, resources);
  if (layout.is_cluster_a_line) {
    reader.read_cluster_lines(source, layout.dialect);
  } else {
    reader.read_rows(source, layout);
  }
  return reader.finish(source.name());
}

}  // namespace lexcore
