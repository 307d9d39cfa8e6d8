#include "graph/list_store.hpp"

namespace lexcore {
namespace {

constexpr u64 kCachePages = 256;
constexpr u64 kAheadPages = 4;
constexpr u64 kNearPages = 16;

/// A list that starts at the cache's last place runs on past it.
u64 cache_pages(const GraphFile& graph) {
  return kCachePages + kAheadPages + 2 +
         most_list_bytes(graph.header().max_degree, graph.weighted()) / kPage;
}

}  // namespace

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

ListCache::ListCache(const ListStore& store, Budget& budget)
    : store_(store),
      pages_(budget, cache_pages(store.graph()) * kPage),
      tags_(budget, cache_pages(store.graph())) {
  static_assert(kCachePages * kPage >= Memory::kMappedFrom, "direct reads need whole pages");
}

u64 ListCache::bytes(const GraphFile& graph) {
  return cache_pages(graph) * (kPage + sizeof(u64)) + 2 * kSlack;
}

const u8* ListCache::find(StorageId vertex, std::optional<ReadRequest>& missing) {
  const u64 base = store_.graph().header().lists.offset;
  const u64 begin = base + store_.offset(vertex);
  const u64 end = base + store_.offset(u64{vertex} + 1);
  u64 first = begin / kPage;
  u64 last = (end - 1) / kPage;
  const u64 origin = round_down(first, kCachePages);  // The page that belongs at place 0.
  bool is_here = true;
  for (u64 page = first; page <= last; ++page)
    is_here = is_here && tags_[page - origin] == page + 1;
  if (!is_here) {
    // A second miss near the last one means the reader has settled here, so read around it.
    const bool is_near = std::max(first, last_miss_) - std::min(first, last_miss_) <= kNearPages;
    last_miss_ = first;
    if (is_near) {
      first = round_down(first, kAheadPages);
      last = std::max(last, first + kAheadPages - 1);
    }
    last = std::min(last, (store_.graph().header().lists.end() - 1) / kPage);
    for (u64 page = first; page <= last; ++page) tags_[page - origin] = page + 1;
    const u64 bytes = (last - first + 1) * kPage;
    missing = {first * kPage, &pages_[(first - origin) * kPage], bytes,
               std::min(bytes, store_.graph().header().lists.end() - first * kPage)};
  }
  return &pages_[begin - origin * kPage];
}

ListReader::ListReader(const ListStore& store, Budget& budget)
    : store_(store), buffer_(budget, store.graph().header().max_degree) {
  if (!store.is_whole()) cache_.emplace(store, budget);
}

const u8* ListReader::fetch(StorageId vertex) {
  std::optional<ReadRequest> missing;
  const u8* code = cache_->find(vertex, missing);
  if (missing) read_now(store_.direct_file(), *missing);
  return code;
}

}  // namespace lexcore
