#include "graph/graph_file.hpp"

#include <atomic>
#include <cmath>

#include "base/bitmap.hpp"
#include "base/error.hpp"
#include "base/random.hpp"
#include "graph/list_codec.hpp"

namespace lexcore {

GraphFile::GraphFile(File file, Resources& resources) {
  adjacency_.file = std::make_shared<File>(std::move(file));
  adjacency_.file->limit_cache(resources.budget.limit() / 2);
  this->file().read_at(0, &header_, sizeof header_);
  check_header(this->file().size());
  adjacency_.base = header_.lists.offset;
  adjacency_.max_degree = header_.max_degree;
  adjacency_.weighted = weighted();
  const Section& table = header_.slabs;
  check(checksum_of(this->file(), table.offset, table.bytes) == table.checksum, "table of slabs");
  adjacency_.starts =
      read_array<SlabStart>(resources.budget, this->file(), table.offset, header_.slab_count + 1);
  check_slab_table();
}

void GraphFile::check(bool holds, std::string_view part) const {
  if (!holds)
    fail("{}: the file is damaged, in its {}; convert the graph again", file().name(), part);
}

void GraphFile::check_header(u64 file_size) const {
  const GraphHeader& h = header_;
  check(std::string_view(h.magic.data(), h.magic.size()) == kGraphMagic, "header");
  if (h.version != kGraphVersion) {
    fail(
        "{}: the file has format version {}, and this lexcore reads version {}; it is damaged, or "
        "needs a newer lexcore",
        file().name(), h.version, kGraphVersion);
  }
  check(h.checksum == checksum(&h, offsetof(GraphHeader, checksum)), "header");
  u64 end = sizeof h;
  for (const Section& section : {h.names, h.canonical, h.lists, h.offsets, h.slabs}) {
    check(section.offset == end && section.bytes >> 60 == 0, "header");
    end = section.end();
  }
  if (file_size < end) {
    fail("{}: the file is cut off, at {} of {} bytes; copy or convert it again", file().name(),
         file_size, end);
  }
  check(file_size == end, "length");
  check(h.vertices <= kMaxVertices && h.slab_count <= h.vertices && h.max_degree <= h.vertices &&
            h.edges <= h.lists.bytes && h.offset_width <= 8 && h.weighted <= 1 &&
            h.canonical.bytes >= h.vertices * sizeof(StorageId) &&
            h.offsets.bytes >= (h.vertices + 1) * h.offset_width + kSlack &&
            h.slabs.bytes >= (h.slab_count + 1) * sizeof(SlabStart),
        "header");
}

void GraphFile::check_slab_table() const {
  const Array<SlabStart>& starts = adjacency_.starts;
  const SlabStart& totals = adjacency_.totals();
  bool holds = (starts[0].vertex | starts[0].offset | starts[0].arc | starts[0].edge) == 0 &&
               totals.vertex == vertices() && totals.offset == header_.lists.bytes &&
               totals.arc == arcs() && totals.edge == edges();
  for (u64 i = 0; i < adjacency_.slabs(); ++i) {
    const SlabStart& a = starts[i];
    const SlabStart& b = starts[i + 1];
    holds = holds && a.vertex < b.vertex && a.offset < b.offset && a.arc <= b.arc &&
            a.edge <= b.edge && b.vertex - a.vertex <= kSlabItems &&
            b.arc - a.arc <= kSlabItems + header_.max_degree;
  }
  check(holds, "table of slabs");
}

/// Returns a sum that adds each edge's hash at one end and takes it off at the other.
u64 GraphFile::check_slab(SlabReader& reader, u64 slab, const PackedColumn& offsets) const {
  const SlabStart& start = adjacency_.starts[slab];
  const SlabStart& end = adjacency_.starts[slab + 1];
  const std::span<const u8> code = reader.fetch(slab);
  check(checksum(code.data(), code.size()) == start.checksum, "adjacency");
  u64 at = 0;
  u64 arcs = 0;
  for (u64 v = start.vertex; v < end.vertex; ++v) {
    const auto extent = measure_list(code.subspan(at), weighted());
    check(extent && extent->degree <= header_.max_degree && at < kListStartLimit &&
              offsets[v] == start.offset + at,
          "adjacency");
    at += extent->bytes;
    arcs += extent->degree;
  }
  check(at == code.size() && arcs == end.arc - start.arc, "adjacency");

  const Lists lists = reader.decode(slab);
  u64 imbalance = 0;
  u64 edges = 0;
  bool holds = true;
  for (u64 i = 0; i < lists.count(); ++i) {
    const StorageId vertex = lists.vertex(i);
    u64 least = 0;
    for (const StorageId other : lists.neighbours(i)) {
      holds &= other >= least && other != vertex;
      least = u64{other} + 1;
      const u64 hash = mix(pack(std::min(vertex, other), std::max(vertex, other)));
      imbalance += vertex < other ? hash : -hash;
      edges += static_cast<u64>(vertex < other);
    }
    holds &= least <= vertices();
  }
  for (u64 i = 0; weighted() && i < arcs; ++i)
    holds &= std::isfinite(lists.weights[i]) && lists.weights[i] > 0;
  check(holds && edges == end.edge - start.edge, "adjacency");
  return imbalance;
}

void GraphFile::verify(Resources& resources) const {
  resources.monitor.begin("verify", arcs(), "arcs");
  Budget& budget = resources.budget;
  for (const auto& [section, part] : {std::pair(header_.names, "names"),
                                      {header_.canonical, "vertex ids"},
                                      {header_.offsets, "offsets"}}) {
    check(checksum_of(file(), section.offset, section.bytes) == section.checksum, part);
  }
  {
    Bitmap seen(budget, vertices());
    for (const CanonicalId id : canonical_ids(budget)) {
      check(id < vertices() && !seen.test(id), "vertex ids");
      seen.set(id);
    }
  }
  const Mapping column(budget, file(), header_.offsets.offset, header_.offsets.bytes);
  const PackedColumn offsets(column.data(), header_.offset_width);
  check(offsets[vertices()] == header_.lists.bytes, "offsets");
  std::atomic<u64> imbalance = 0;
  Scanner(adjacency_, resources)
      .scan(0, adjacency_.slabs(), [&](SlabReader& reader, u64 slab, unsigned) {
        imbalance += check_slab(reader, slab, offsets);
      });
  check(imbalance == 0, "adjacency");
}

void GraphFile::require_weights() const {
  if (weighted()) return;
  fail("{}: the file holds no weights; convert the graph again with {}", file().name(),
       option("weighted"));
}

Shape GraphFile::shape() const {
  return {.vertices = vertices(),
          .edges = edges(),
          .max_degree = header_.max_degree,
          .name_bytes = header_.names.bytes,
          .weighted = weighted()};
}

u64 GraphFile::fingerprint() const { return checksum(&header_, offsetof(GraphHeader, self_loops)); }

}  // namespace lexcore
