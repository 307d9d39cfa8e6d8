#include "partition/reader.hpp"

#include "base/text.hpp"
#include "graph/names/name_collector.hpp"
#include "input/encoding.hpp"
#include "input/read_edges.hpp"
#include "input/tokens.hpp"
#include "partition/gephi.hpp"
#include "partition/layout.hpp"

namespace lexcore {
namespace {

/// -1, also as a column of floats has it: -1.0, -1,0 or -1.000e+00.
bool means_no_cluster(std::string_view name) {
  if (!name.starts_with("-1")) return false;
  std::string number(name);
  std::replace(number.begin(), number.end(), ',', '.');
  return parse_real(number) == -1.0;
}

class PartitionReader {
 public:
  PartitionReader(const Names& vertices, UnknownVertices unknown, Resources& resources)
      : vertices_(vertices),
        unknown_(unknown),
        resources_(resources),
        clusters_(resources),
        labels_(resources.budget, vertices.size(), kNoCluster),
        name_hashes_(resources.budget, vertices.size()) {}

  void read_rows(Source& source, const PartitionLayout& layout) {
    for (RowReader rows(source, layout.dialect); rows.next();) {
      const Place place = rows.place();
      const std::vector<std::string_view>& fields = rows.fields();
      const std::string_view first = layout.is_gephi_table ? gephi_vertex(fields[0]) : fields[0];
      if (place.line < layout.first_line || is_filler(first, vertices_)) continue;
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
      assign(layout.vertex == 0 ? first : fields[layout.vertex], trim(fields[layout.cluster]),
             place);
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
    report_strangers(file);
    name_hashes_ = {};
    Names names = clusters_.finish(kReadPartitionJob, vertices_.size());
    auto count = static_cast<u32>(names.size());
    for (ClusterId& label : labels_)
      label = ClusterId{label == kNoCluster ? count++ : clusters_.rank(label)};
    if (const u64 left_out = vertices_.size() - assigned_; left_out > 0) {
      resources_.monitor.doubt(
          NoticeKind::reading, Place{file}, "{} of {} vertices {} as alone", left_out,
          vertices_.size(), left_out == 1 ? "is left out, and counts" : "are left out, and count");
    }
    return {{std::move(labels_), count}, std::move(names)};
  }

 private:
  /// Other tools, and older versions, write the same header over names that are not escaped.
  std::string_view gephi_vertex(std::string_view field) {
    unescaped_ = from_gephi(field);
    return vertices_.find(unescaped_) ? unescaped_ : field;
  }

  void report_strangers(const std::string& file) const {
    if (strangers_ == 0) return;
    if (assigned_ == 0) {
      fail(
          "{}: the graph has no vertex {}, nor any other that is named here; names must be "
          "spelled as in the graph",
          file, first_stranger_);
    }
    resources_.monitor.doubt(NoticeKind::reading, Place{file},
                             "skipped {} that the graph lacks, starting with {}",
                             counted(strangers_, "vertex", "vertices"), first_stranger_);
  }

  void assign(std::string_view name, std::string_view cluster, const Place& place) {
    const auto vertex = vertices_.find(name);
    if (!vertex && unknown_ == UnknownVertices::skip && is_utf8(name)) {
      if (strangers_ == 0) first_stranger_ = excerpt(name);
      ++strangers_;
      return;
    }
    if (!vertex) {
      place.fail("the graph has no vertex {}; {}", excerpt(name),
                 is_utf8(name) ? "names must be spelled as in the graph"
                               : fmt::format("the text is not UTF-8, so give {} or its like",
                                             option("encoding", "windows-1252")));
    }
    if (means_no_cluster(cluster)) cluster = "-1";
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
  UnknownVertices unknown_;
  Resources& resources_;
  NameCollector clusters_;
  Array<ClusterId, CanonicalId> labels_;
  Array<u64, CanonicalId>
      name_hashes_;  ///< Of each vertex's cluster, to tell a repeated row from a conflict.
  u64 assigned_ = 0;
  u64 strangers_ = 0;  ///< Names that the graph lacks.
  std::string first_stranger_;
  std::string unescaped_;
};

}  // namespace

NamedPartition read_partition(Source source, PartitionFormat format, const GraphFile& graph,
                              Resources& resources, UnknownVertices unknown) {
  resources.monitor.begin("read partition", 0, "rows");
  const Names vertices = graph.names(resources.budget);

  const PartitionLayout layout =
      detect_partition_layout(source, vertices, format, unknown, resources.monitor);
  PartitionReader reader(vertices, unknown, resources);
  if (layout.is_cluster_a_line) {
    reader.read_cluster_lines(source, layout.dialect);
  } else {
    reader.read_rows(source, layout);
  }
  return reader.finish(source.name());
}

}  // namespace lexcore
