#include "hierarchy/dendrogram_reader.hpp"

#include "base/stream_titles.hpp"
#include "base/text.hpp"
#include "base/union_find.hpp"
#include "graph/names/name_collector.hpp"
#include "input/read_edges.hpp"
#include "input/rows.hpp"

namespace lexcore {
namespace {

class DendrogramReader {
 public:
  DendrogramReader(Source source, MergeOrder order, Resources& resources)
      : source_(std::move(source)),
        rows_(source_, {.delimiter = '\t', .comments = false, .tidy = false}),
        order_(order),
        resources_(resources) {
    read_header();
  }

  [[nodiscard]] u64 vertices() const { return vertices_; }
  [[nodiscard]] Place header_place() const { return {source_.name(), 1}; }
  [[nodiscard]] std::optional<u64> edges() const { return header_value("edges"); }

  /// `identify(name, place, id)` sets an id for each name, now or before check().
  template <class Identify>
  void read_rows(const Identify& identify) {
    Budget& budget = resources_.budget;
    resources_.monitor.begin("read dendrogram", merges_, "rows");
    joins_ = Array<Join>(budget, vertices_);
    scores_ = Array<double>(budget, merges_);
    claims_ = Array<Claim>(budget, vertices_);
    for (; rows_.next(); ++count_) {
      const Place place = rows_.place();
      claims_[count_] = {read_score_and_size(place), static_cast<u32>(place.line - count_)};
      identify(rows_.fields()[0], place, joins_[count_].u);
      identify(rows_.fields()[1], place, joins_[count_].v);
      if (count_ % kReportEvery == kReportEvery - 1) resources_.monitor.advance(kReportEvery);
    }
    if (count_ < merges_) refuse_count(merges_, count_, "merges");
  }

  [[nodiscard]] std::span<Join> joins() { return joins_.span().first(count_); }

  [[noreturn]] void refuse_count(u64 declared, u64 found, std::string_view what) const {
    place_of(count_).fail(
        "the header declares {} {} and the stream has {}; it is cut off or damaged", declared, what,
        found);
  }

  /// Replays the merges. The ids must be below vertices().
  Hierarchy check() {
    UnionFind<CanonicalId> sets(resources_.budget, vertices_);
    Bitmap named(resources_.budget, vertices_);
    u64 names = 0;
    const auto is_new = [&](CanonicalId id) {
      const bool was_named = named.test(id);
      named.set(id);
      names += was_named ? 0 : 1;
      return !was_named;
    };
    for (u64 row = 0; row < count_; ++row) {
      const auto [u, v] = joins_[row];
      if (!is_new(u) && row >= merges_) place_of(row).fail("a lone vertex has another row too");
      if (row >= merges_) continue;
      is_new(v);
      if (sets.find(u) == sets.find(v)) place_of(row).fail("the ends are in one cluster already");
      const u32 size = sets.size(sets.join(sets.find(u), sets.find(v)));
      if (size != claims_[row].size) {
        place_of(row).fail("the row gives size {}, but the merge makes a cluster of {}",
                           claims_[row].size, size);
      }
    }
    if (names < vertices_ && order_ == MergeOrder::by_score)
      refuse_count(vertices_, names, "vertices");
    claims_ = {};
    joins_.resize(resources_.budget, merges_);
    return {vertices_, std::move(joins_), std::move(scores_), header_};
  }

 private:
  static constexpr u64 kReportEvery = 1 << 14;

  struct Claim {
    u32 size;
    u32 line_offset;  ///< A name can hold line breaks, so a row's line is not its number.
  };

  [[nodiscard]] Place place_of(u64 row) const {
    if (count_ == 0) return header_place();
    row = std::min(row, count_ - 1);
    return {source_.name(), row + claims_[row].line_offset};
  }

  [[nodiscard]] std::optional<u64> header_value(std::string_view key) const {
    const size_t start = header_.find(fmt::format(" {}=", key));
    if (start == std::string::npos) return std::nullopt;
    const std::string_view rest = std::string_view(header_).substr(start + key.size() + 2);
    return parse_unsigned(rest.substr(0, rest.find(' ')));
  }

  void read_header() {
    const Place place = header_place();
    const std::string title = fmt::format("{} ", kDendrogramTitle);
    if (source_.peek(title.size()) != title || !rows_.next()) {
      place.fail("{}; lexcore cluster writes one",
                 source_.peek(1).empty() ? "expected a dendrogram, and the input is empty"
                                         : "this is not a dendrogram");
    }
    header_ = rows_.fields()[0];
    const std::string rest = header_.substr(title.size());
    if (const std::string version = rest.substr(0, rest.find(' ')); version != kDendrogramVersion) {
      place.fail("this lexcore reads dendrograms of version {}, not {}; upgrade it",
                 kDendrogramVersion, excerpt(version));
    }
    const auto vertices = header_value("vertices");
    const auto merges = header_value("merges");
    if (!vertices || !merges) place.fail("the header lacks vertices= or merges=; it is damaged");
    vertices_ = *vertices;
    merges_ = *merges;
    if (vertices_ > kMaxVertices) {
      place.fail("the header declares {} vertices, and the limit is {}", vertices_, kMaxVertices);
    }
    if (merges_ > saturating_sub(vertices_, 1)) {
      place.fail("{} vertices cannot merge {} times; the header is damaged", vertices_, merges_);
    }
  }

  u32 read_score_and_size(const Place& place) {
    const std::vector<std::string_view>& fields = rows_.fields();
    if (fields.size() != 4) {
      place.fail("expected 4 tab-separated fields, and found {}; the stream is cut off or damaged",
                 fields.size());
    }
    const auto score = parse_real(fields[2]);
    const auto size = parse_unsigned(fields[3]);
    if (!score) place.fail("the score {} is not a number", excerpt(fields[2]));
    if (!size || *size > vertices_) place.fail("{} is not a cluster's size", excerpt(fields[3]));
    const bool is_lone = fields[0] == fields[1];
    if (count_ >= merges_) {
      if (!is_lone || *size != 1 || count_ == vertices_) {
        place.fail("the header declares {} vertices and {} merges, and this row is one too many",
                   vertices_, merges_);
      }
    } else if (is_lone) {
      place.fail("the header declares {} merges, and a lone vertex follows {}", merges_, count_);
    } else if (count_ > 0 && *score > scores_[count_ - 1] && order_ == MergeOrder::by_score) {
      place.fail("the score rises; merges must come by decreasing score");
    } else {
      scores_[count_] = *score;
    }
    return static_cast<u32>(*size);
  }

  Source source_;
  RowReader rows_;
  MergeOrder order_;
  Resources& resources_;
  std::string header_;
  u64 vertices_ = 0;
  u64 merges_ = 0;
  u64 count_ = 0;
  Array<Join> joins_;  ///< The merges, then the lone vertices.
  Array<double> scores_;
  Array<Claim> claims_;
};

}  // namespace

NamedHierarchy read_dendrogram(const std::string& path, Resources& resources) {
  DendrogramReader reader(open_text(path, resources.budget), MergeOrder::by_score, resources);
  const u64 vertices = reader.vertices();
  require_memory(resources.budget, kCutJob, {.vertices = vertices});
  NameCollector leaves(resources);
  reader.read_rows([&](std::string_view name, const Place& place, CanonicalId& id) {
    leaves.add(name, place, id);
  });
  Names names = leaves.finish(kCutJob, vertices);
  if (names.size() != vertices) reader.refuse_count(vertices, names.size(), "vertices");
  require_memory(resources.budget, kCutJob, {.vertices = vertices, .name_bytes = names.bytes()});
  for (Join& join : reader.joins())
    join = {CanonicalId{leaves.rank(join.u)}, CanonicalId{leaves.rank(join.v)}};
  return {std::move(names), reader.check()};
}

Hierarchy read_hierarchy(Source source, const GraphFile& graph, MergeOrder order,
                         Resources& resources) {
  DendrogramReader reader(std::move(source), order, resources);
  const u64 edges = reader.edges().value_or(graph.edges());
  if (reader.vertices() != graph.vertices() || edges != graph.edges()) {
    reader.header_place().fail(
        "the dendrogram is of {} and {}, and the graph has {} and {}; cluster this graph again",
        counted(reader.vertices(), "vertex", "vertices"), counted(edges, "edge"), graph.vertices(),
        graph.edges());
  }
  const Names names = graph.names(resources.budget);
  reader.read_rows([&](std::string_view name, const Place& place, CanonicalId& id) {
    const auto found = names.find(name);
    if (!found) place.fail("the graph has no vertex {}; cluster this graph again", excerpt(name));
    id = *found;
  });
  return reader.check();
}

}  // namespace lexcore
