#include "graph/list_store.hpp"

namespace lexcore {

ListStore::ListStore(const GraphFile& graph, Resources& resources, u64 bytes) : graph_(graph) {
  const GraphHeader& header = graph.header();
  offset_bytes_ =
      Mapping(resources.budget, graph.file(), header.offsets.offset, header.offsets.bytes);
  offsets_ = {offset_bytes_.data(), header.offset_width};
  const u64 room =
      std::min(saturating_sub(bytes, least_bytes(graph)), resources.caps.resident_bytes);
  if (room >= header.lists.bytes) {
    whole_ =
        Mapping(resources.budget, graph.file(), header.lists.offset, header.lists.bytes + kSlack);
    return;
  }
  hold_lists(choose_lists(room), resources.budget);
  direct_ = graph.file().direct();
}

/// Returns their bytes.
u64 ListStore::choose_lists(u64 room) {
  std::vector<u64> totals(kLongList + 1);
  for (u64 v = 0; v < graph_.vertices(); ++v)
    totals[std::min(list_bytes(v), kLongList)] += list_bytes(v);
  u64 held = 0;
  u32 length = 0;
  while (length < kLongList && held + totals[length] <= room) held += totals[length++];
  u32 v = 0;
  for (; v < graph_.vertices(); ++v) {
    if (std::min(list_bytes(v), kLongList) != length) continue;
    if (held + list_bytes(v) > room) break;
    held += list_bytes(v);
  }
  first_left_out_ = pack(length, v);
  return held;
}

void ListStore::hold_lists(u64 bytes, Budget& budget) {
  held_ = Array<u8>(budget, bytes);
  group_starts_ = Array<u64>(budget, ceil_div(graph_.vertices(), kGroup));
  const Adjacency& adjacency = graph_.adjacency();
  SlabReader reader(adjacency, budget);
  u64 filled = 0;
  for (u64 slab = 0; slab < adjacency.slabs() && bytes > 0; ++slab) {
    const SlabStart& start = adjacency.starts[slab];
    const u8* code = reader.fetch(slab).data();
    for (u64 v = start.vertex; v < adjacency.starts[slab + 1].vertex; ++v) {
      if (v % kGroup == 0) group_starts_[v / kGroup] = filled;
      const u64 length = held_bytes(v);
      std::memcpy(held_.data() + filled, code + (offsets_[v] - start.offset), length);
      filled += length;
    }
  }
}

ListReader::ListReader(const ListStore& store, Budget& budget)
    : store_(store), buffer_(budget, store.graph().header().max_degree) {
  if (!store.is_whole()) cache_.emplace(store.graph(), budget);
}

const u8* ListReader::fetch(StorageId vertex) {
  std::optional<ReadRequest> missing;
  const u8* code = cache_->find(store_.extent(vertex), missing);
  if (missing) read_now(store_.direct_file(), *missing);
  return code;
}

}  // namespace lexcore
