#include "leiden/vertex_graph.hpp"

#include "graph/list_codec.hpp"
#include "graph/scan_count.hpp"

namespace lexcore {

VertexGraph::VertexGraph(const GraphFile& file, const WeightScale& scale)
    : SearchGraph(scale.kind), file_(file), scale_(scale) {
  const WeightCoding& coding = file.coding();
  if (!coding.has_table()) return;
  for (const double weight : coding.table().values())
    integers_.push_back(scale.integer_of_kind(weight));
  // A file that was not verified may have any code.
  integers_.resize(u64{1} << coding.value_bits(), 1);
}

VertexGraph::VertexGraph(const GraphFile& file, bool uses_weights, GraphKind kind,
                         Resources& resources)
    : VertexGraph(file, WeightScale(file, uses_weights, resources, kind)) {
  if (kind == GraphKind::two_sided)
    right_side_ = std::make_shared<Bitmap>(file.right_side(resources.budget));
}

VertexGraph VertexGraph::with_masses(Mass mass) const {
  VertexGraph other = *this;
  other.mass_ = mass;
  return other;
}

std::span<const u8> VertexGraph::fetch(u64 slab, Array<u8>& buffer, Budget& budget) const {
  count_scanned_arcs(arcs_in(slab));
  const u64 offset = starts()[slab].offset;
  return read_slab(file_.file(), file_.adjacency().base + offset,
                   starts()[slab + 1].offset - offset, buffer, budget);
}

const u8* VertexGraph::skip(const u8* code) const { return skip_list(code, file_.coding()); }

Totals VertexGraph::weigh_edges(const u8* stored, u64 degree, u64* weights) const {
  if (scale_.is_unit) return {degree, degree};
  const WeightCoding& coding = file_.coding();
  u64 exit = 0;
  const auto keep = [&](u64 i, u64 weight) {
    weights[i] = weight;
    exit += weight;
  };
  if (coding.has_table() && !coding.directed()) {
    const u64* integers = integers_.data();
    coding.for_each_code(stored, degree, [&](u64 i, u32 code, u32) { keep(i, integers[code]); });
  } else {
    coding.for_each_weight(stored, degree,
                           [&](u64 i, double weight) { keep(i, scale_.integer_of_kind(weight)); });
  }
  return with_fewer_arcs(kind(), {}, {weights, degree}, exit);
}

Totals VertexGraph::weigh_arcs(const u8* stored, u64 degree, u64* weights) const {
  const WeightCoding& coding = file_.coding();
  u64 all_outward = 0;
  u64 all_inward = 0;
  const auto keep = [&](u64 i, u64 outward, u64 inward) {
    weights[i] = outward + inward;
    all_outward += outward;
    all_inward += inward;
  };
  if (coding.has_table()) {
    const u64* integers = integers_.data();
    coding.for_each_code(stored, degree, [&](u64 i, u32 outward, u32 inward) {
      keep(i, integers[outward], integers[inward]);
    });
  } else {
    coding.for_each_direction(stored, degree, [&](u64 i, double outward, double inward) {
      keep(i, scale_.integer_of_kind(outward), scale_.integer_of_kind(inward));
    });
  }
  return {all_outward + all_inward, all_outward + all_inward, all_inward};
}

NodeList VertexGraph::decode(StorageId node, const u8*& code, StorageId* targets,
                             u64* weights) const {
  const u64 degree = read_degree(code);
  const u8* stored = decode_(code, degree, as_words(targets));
  code = file_.coding().skip(stored, degree);
  Totals totals = kind() == GraphKind::directed ? weigh_arcs(stored, degree, weights)
                                                : weigh_edges(stored, degree, weights);
  if (mass_ == Mass::vertices) return {{1, totals.exit}, degree};
  if (right_side_ && right_side_->test(node)) totals.counter_mass = totals.mass;
  return {totals, degree};
}

}  // namespace lexcore
