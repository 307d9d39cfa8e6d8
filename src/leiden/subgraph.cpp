#include "leiden/subgraph.hpp"

#include "graph/scan_count.hpp"

namespace lexcore {
namespace {

u64 as_integer(double whole_number) { return static_cast<u64>(static_cast<int64_t>(whole_number)); }

}  // namespace

StoredSubgraph::StoredSubgraph(const CoarseGraph& all, u64 first_node, u64 end_node,
                               const Masses& masses)
    : Subgraph(all.kind()), all_(all), masses_(masses) {
  const std::span<const SlabStart> slabs = all.starts();
  const auto first = std::ranges::lower_bound(slabs, first_node, {}, &SlabStart::vertex);
  starts_.assign(first, std::ranges::upper_bound(slabs, end_node, {}, &SlabStart::vertex));
  for (SlabStart& start : starts_) {
    start.vertex -= first->vertex;
    start.arc -= first->arc;
  }
}

std::span<const u8> StoredSubgraph::fetch(u64 slab, Array<u8>& buffer, Budget& budget) const {
  count_scanned_arcs(arcs_in(slab));
  return all_.fetch_bytes(starts_[slab].offset, starts_[slab + 1].offset, buffer, budget);
}

HeldSubgraph::HeldSubgraph(const StoredSubgraph& stored, Budget& budget)
    : Subgraph(stored.kind()), lists_(stored, budget) {
  finish(budget);
}

HeldSubgraph::HeldSubgraph(const HeldSubgraph& whole, const PartitionOf<StorageId>& clusters,
                           std::span<const StorageId> members, const Array<u32, StorageId>& places,
                           Budget& budget)
    : Subgraph(whole.kind()) {
  const SmallGraph& source = whole.lists_;
  u64 most_arcs = 0;
  for (const StorageId member : members) most_arcs += source.degree(member);
  lists_ = SmallGraph(kind(), members.size(), most_arcs + 1, budget);
  const bool has_weights = !source.has_unit_weights();
  if (has_weights) lists_.weights = {budget, most_arcs + 1, Contents::anything};

  const auto labels = clusters.labels.view();
  const auto place_of = places.view();
  const ClusterId cluster = labels[members.front()];
  const auto targets = lists_.targets.view();
  const auto weights = lists_.weights.view();
  u32 count = 0;
  for (const StorageId member : members) {
    source.for_each_arc(member, [&](StorageId target, float weight) {
      targets[count] = StorageId{place_of[target]};
      if (has_weights) weights[count] = weight;
      count += static_cast<u32>(labels[target] == cluster);
    });
    const u32 node = place_of[member];
    lists_.starts[node + 1] = count;
    lists_.masses[node] = source.masses[member];
    if (!lists_.counter_masses.empty()) lists_.counter_masses[node] = source.counter_masses[member];
  }
  finish(budget);
}

Totals HeldSubgraph::totals_of(u32 node) const {
  u64 exit = lists_.degree(node);
  u64 negative = 0;
  if (!lists_.has_unit_weights()) {
    exit = 0;
    lists_.for_each_arc(node, [&](u32, float weight) {
      exit += as_integer(weight);
      negative += negative_part(as_integer(weight));
    });
  }
  if (is_signed()) return {exit + 2 * negative, exit, negative};
  const double counter_mass = lists_.counter_masses.empty() ? 0 : lists_.counter_masses[node];
  return with_fewer_arcs(kind(), {as_integer(lists_.masses[node]), 0, as_integer(counter_mass)}, {},
                         exit);
}

void HeldSubgraph::finish(Budget& budget) {
  totals_ = {budget, lists_.nodes};
  for (u32 node = 0; node < lists_.nodes; ++node) {
    totals_[node] = totals_of(node);
    masses_ = masses_ + totals_[node].masses();
    lists_.masses[node] = to_real(totals_[node].mass);
    if (!lists_.counter_masses.empty())
      lists_.counter_masses[node] = to_real(totals_[node].counter_mass);
    max_degree_ = std::max<u64>(max_degree_, lists_.degree(node));

    const SlabStart end{.vertex = node + 1, .offset = node + 1, .arc = lists_.starts[node + 1]};
    const u64 items = end.vertex + end.arc - starts_.back().vertex - starts_.back().arc;
    if (items >= kSlabItems || end.vertex == lists_.nodes) starts_.push_back(end);
  }
}

std::span<const u8> HeldSubgraph::fetch(u64 slab, Array<u8>& /*buffer*/, Budget& /*budget*/) const {
  // Any bytes will do.
  return {reinterpret_cast<const u8*>(totals_.data()),
          starts_[slab + 1].offset - starts_[slab].offset};
}

NodeList HeldSubgraph::decode(StorageId node, const u8*& code, StorageId* targets,
                              u64* weights) const {
  code = skip(code);
  const u32 degree = lists_.degree(node);
  std::copy_n(lists_.targets.begin() + lists_.starts[node], degree, targets);
  if (!lists_.has_unit_weights()) {
    const float* held_weights = lists_.weights.begin() + lists_.starts[node];
    std::transform(held_weights, held_weights + degree, weights, as_integer);
  }
  return {totals_[node], degree};
}

}  // namespace lexcore
