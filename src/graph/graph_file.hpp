// An open .lexg file. It holds little memory; callers load the columns they need, for as long as
// they need them.
#pragma once

#include "graph/adjacency.hpp"
#include "graph/format.hpp"
#include "graph/names/names.hpp"

namespace lexcore {

class GraphFile {
 public:
  /// Checks the header and the table of slabs. The rest is trusted until verify().
  GraphFile(File file, Resources& resources);

  /// Checks every checksum, and that the contents are a simple undirected graph.
  void verify(Resources& resources) const;

  [[nodiscard]] const GraphHeader& header() const { return header_; }
  [[nodiscard]] u64 vertices() const { return header_.vertices; }
  [[nodiscard]] IdRange<StorageId> vertex_ids() const { return {0, vertices()}; }
  [[nodiscard]] u64 edges() const { return header_.edges; }
  [[nodiscard]] u64 arcs() const { return 2 * header_.edges; }
  [[nodiscard]] bool weighted() const { return header_.weighted != 0; }
  /// Throws unless it is weighted.
  void require_weights() const;
  [[nodiscard]] Shape shape() const;
  /// Tells this graph, in this storage order, from any other.
  [[nodiscard]] u64 fingerprint() const;

  [[nodiscard]] const File& file() const { return *adjacency_.file; }
  [[nodiscard]] const Adjacency& adjacency() const { return adjacency_; }
  [[nodiscard]] Names names(Budget& budget) const {
    return {budget, file(), header_.names, header_.name_layout, vertices()};
  }
  /// The canonical id of each vertex.
  [[nodiscard]] Array<CanonicalId, StorageId> canonical_ids(Budget& budget) const {
    return read_array<CanonicalId, StorageId>(budget, file(), header_.canonical.offset, vertices());
  }
  void read_canonical_ids(u64 first, std::span<CanonicalId> ids) const {
    file().read_at(header_.canonical.offset + first * sizeof(CanonicalId), ids);
  }
  /// The vertex that has each canonical id.
  [[nodiscard]] Array<StorageId, CanonicalId> storage_ids(Budget& budget) const {
    return inverse(budget, canonical_ids(budget));
  }

 private:
  void check(bool holds, std::string_view part) const;
  void check_header(u64 file_size) const;
  void check_slab_table() const;
  u64 check_slab(SlabReader& reader, u64 slab, const PackedColumn& offsets) const;

  GraphHeader header_;
  Adjacency adjacency_;
};

}  // namespace lexcore
