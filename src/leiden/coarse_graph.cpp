#include "leiden/coarse_graph.hpp"

#include "graph/format.hpp"
#include "graph/list_codec.hpp"
#include "graph/scan_count.hpp"

namespace lexcore {
namespace {

/// A graph this small is not worth a file. A larger one is written in blocks of this size.
constexpr u64 kMostHeldBytes = 256 * kKiB;

}  // namespace

CoarseGraph::CoarseGraph(GraphKind kind, u64 target_bound, Resources& resources,
                         std::span<const u32> breaks)
    : SearchGraph(kind),
      resources_(resources),
      target_width_(packed_width(target_bound)),
      breaks_(breaks) {}

u8* CoarseGraph::encode(const Masses& masses, std::span<const StorageId> targets,
                        const u64* weights, u8* out) const {
  u64 any_bits = 1;
  u64 common_bits = 1;
  for (u64 i = 0; i < targets.size(); ++i) {
    any_bits |= weights[i];
    common_bits &= weights[i];
  }
  const u64 weight_width = any_bits == common_bits ? 0 : packed_width(any_bits);
  out = write_degree(out, targets.size());
  out = write_degree(out, masses.mass);
  if (has_counter_masses()) out = write_degree(out, masses.counter_mass);
  *out++ = static_cast<u8>(weight_width);
  const u64 target_width = target_width_;
  for (const StorageId target : targets) {
    store(out, target);
    out += target_width;
  }
  for (u64 i = 0; weight_width > 0 && i < targets.size(); ++i) {
    store(out, weights[i]);
    out += weight_width;
  }
  return out;
}

const u8* CoarseGraph::skip(const u8* code) const {
  const u64 degree = read_degree(code);
  read_degree(code);  // The mass.
  if (has_counter_masses()) read_degree(code);
  return code + 1 + degree * (target_width_ + *code);
}

NodeList CoarseGraph::decode(StorageId /*node*/, const u8*& code, StorageId* targets,
                             u64* weights) const {
  const u64 degree = read_degree(code);
  const u64 mass = read_degree(code);
  const u64 counter_mass = has_counter_masses() ? read_degree(code) : 0;
  const u64 weight_width = *code++;
  const PackedColumn packed_targets(code, target_width_);
  const PackedColumn packed_weights(packed_targets.address(degree), weight_width);
  code = packed_weights.address(degree);
  for (u64 i = 0; i < degree; ++i) targets[i] = static_cast<StorageId>(packed_targets[i]);
  if (weight_width == 0) {
    std::fill_n(weights, degree, 1);
    return {{mass, degree, counter_mass}, degree};
  }
  u64 exit = 0;
  for (u64 i = 0; i < degree; ++i) {
    const u64 weight = packed_weights[i];
    weights[i] = weight;
    exit += weight;
  }
  return {{mass, exit, counter_mass}, degree};
}

void CoarseGraph::append(std::span<const u8> lists) {
  for (const u8* code = lists.data(); code != lists.data() + lists.size();) {
    const u8* next = skip(code);
    end_.offset += next - code;
    const u64 degree = read_degree(code);
    code = next;
    end_.arc += degree;
    ++end_.vertex;
    max_degree_ = std::max(max_degree_, degree);
    const SlabStart& open = starts_.back();
    const bool is_full = end_.vertex - open.vertex + end_.arc - open.arc >= kSlabItems;
    const bool is_break = !breaks_.empty() && breaks_.front() == end_.vertex;
    if (is_break) breaks_ = breaks_.subspan(1);
    if (is_full || is_break) starts_.push_back(end_);
  }
  if (held_.size() + lists.size() <= std::min(kMostHeldBytes, resources_.caps.resident_bytes)) {
    held_.insert(held_.end(), lists.begin(), lists.end());
    return;
  }
  flush();
  file_.write_at(written_, lists);
  written_ += lists.size();
}

void CoarseGraph::flush() {
  if (!file_.is_open()) file_ = File::scratch(resources_);
  file_.write_at(written_, std::span(held_));
  written_ += held_.size();
  held_.clear();
}

void CoarseGraph::finish() {
  if (end_.vertex > starts_.back().vertex) starts_.push_back(end_);
  if (file_.is_open()) {
    flush();
    held_.shrink_to_fit();
  } else {
    held_.resize(held_.size() + kSlack);
  }
}

std::span<const u8> CoarseGraph::fetch(u64 slab, Array<u8>& buffer, Budget& budget) const {
  count_scanned_arcs(arcs_in(slab));
  return fetch_bytes(starts_[slab].offset, starts_[slab + 1].offset, buffer, budget);
}

std::span<const u8> CoarseGraph::fetch_bytes(u64 begin, u64 end, Array<u8>& buffer,
                                             Budget& budget) const {
  return file_.is_open() ? read_slab(file_, begin, end - begin, buffer, budget)
                         : std::span(held_).subspan(begin, end - begin);
}

Array<u64> CoarseGraph::list_offsets() const {
  Budget& budget = resources_.budget;
  Array<u64> offsets(budget, nodes() + 1);
  std::vector<Array<u8>> buffers(threads_with(budget, ListCursor::bytes(*this)));
  parallel_for(static_cast<unsigned>(buffers.size()), slabs(), [&](u64 slab, unsigned worker) {
    const u8* first = fetch(slab, buffers[worker], budget).data();
    const u8* code = first;
    for (const StorageId node : nodes_of(slab)) {
      code = skip(code);
      offsets[node + u64{1}] = starts_[slab].offset + (code - first);
    }
  });
  return offsets;
}

}  // namespace lexcore
