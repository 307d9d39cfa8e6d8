#include "lexdfs/lane.hpp"

#include "base/sort.hpp"
#include "lexdfs/priority.hpp"

namespace lexcore {
namespace {

constexpr u64 kColdAhead = 64;

u64 make_entry(u32 stamp, StorageId vertex) { return pack(stamp, vertex); }
Wide make_entry(u64 stamp, StorageId vertex) { return {vertex, stamp}; }
StorageId vertex_of(u64 entry) { return StorageId{low_half(entry)}; }
StorageId vertex_of(const Wide& entry) { return StorageId{low_half(entry.low)}; }

u64 hot_capacity(const GraphFile& graph, const Caps& caps) {
  return std::min(caps.hot_stack, std::max<u64>(graph.vertices() / 16, 1 << 14));
}

u64 scratch_entries(const GraphFile& graph) {
  return 1 + std::max({graph.header().max_degree, graph.vertices() / 16, u64{1} << 12});
}

u64 first_counted(const GraphFile& graph, const Caps& caps) {
  return graph.vertices() + Priority::range(graph.vertices()) + caps.first_stamp;
}

}  // namespace

u64 stamp_limit(const GraphFile& graph, const Caps& caps) {
  return first_counted(graph, caps) + graph.edges();
}

template <class Stamp>
LaneScratch<Stamp>::LaneScratch(const GraphFile& graph, Resources& resources)
    : entries(resources.budget, scratch_entries(graph)),
      keys(resources.budget, graph.header().max_degree + 16) {}

template <class Stamp>
u64 LaneScratch<Stamp>::bytes(const GraphFile& graph) {
  return scratch_entries(graph) * sizeof(Entry) + graph.header().max_degree * sizeof(u32) + kPage;
}

template <class Stamp>
Lane<Stamp>::Lane(const GraphFile& graph, const Bitmap& leaves, StackStore& stacks,
                  LaneScratch<Stamp>& scratch)
    : graph_(graph),
      leaves_(leaves),
      scratch_(scratch),
      vertices_(static_cast<Stamp>(graph.vertices())),
      first_counted_(static_cast<Stamp>(first_counted(graph, stacks.resources().caps))),
      last_stamp_(stamp_limit(graph, stacks.resources().caps)),
      hot_capacity_(hot_capacity(graph, stacks.resources().caps)),
      stamps_(stacks.resources().budget, graph.vertices()),
      visited_(stacks.resources().budget, graph.vertices()),
      neighbours_(stacks.resources().budget, graph.header().max_degree),
      hot_(stacks.resources().budget, hot_capacity_ + 2 * kRankLimit),
      cold_(stacks) {}

template <class Stamp>
u64 Lane<Stamp>::bytes(const GraphFile& graph, const Caps& caps) {
  return graph.vertices() * sizeof(Stamp) + graph.vertices() / 8 + kPage +
         (graph.header().max_degree + hot_capacity(graph, caps) + 2 * caps.stack_block) *
             sizeof(StorageId);
}

template <class Stamp>
void Lane<Stamp>::start(u64 seed, u64 run) {
  const Priority priority(seed, run, vertices_);
  constexpr u64 kIdsPerRead = 1 << 14;
  std::vector<CanonicalId> ids(kIdsPerRead);
  Stamp highest = 0;
  u64 first = 0;
  for (u64 begin = 0; begin < vertices_; begin += ids.size()) {
    ids.resize(std::min<u64>(ids.size(), vertices_ - begin));
    graph_.read_canonical_ids(begin, ids);
    Stamp* stamps = stamps_.data() + begin;
    const Stamp base = vertices_;
    Stamp top = 0;
    for (u64 i = 0; i < ids.size(); ++i) {
      stamps[i] = base + priority(ids[i]);
      top = std::max(top, stamps[i]);
    }
    if (top > highest) {
      highest = top;
      first = std::find(stamps, stamps + ids.size(), top) - stamps_.data();
    }
  }

  visited_.fill(false);
  cold_.clear();
  top_ = 0;
  clock_ = 0;
  arcs_left_ = graph_.arcs();
  next_stamp_ = first_counted_;
  hot_floor_ = first_counted_;
  has_shed_ = false;
  components_ = 1;
  visit(static_cast<StorageId>(first));
}

template <class Stamp>
void Lane<Stamp>::relabel_by_sorting(u64 count) {
  // So many would be shed at once, and finding them again would take many scans.
  const bool goes_cold = count > hot_capacity_;
  if (goes_cold) recover(hot_floor_, next_stamp_);
  Entry* entries = scratch_.entries.data();
  for (u64 i = 0; i < count; ++i) entries[i] = make_entry(stamps_[neighbours_[i]], neighbours_[i]);
  sort_keys(std::span(entries, count));
  for (u64 i = 0; i < count; ++i) {
    const StorageId vertex = vertex_of(entries[i]);
    stamps_[vertex] = next_stamp_++;
    if (goes_cold) {
      cold_.push(vertex);
    } else {
      if (top_ >= hot_capacity_) shed();
      hot_[top_++] = vertex;
    }
  }
  if (!goes_cold) return;
  top_ = 0;
  has_shed_ = false;
  hot_floor_ = next_stamp_;
}

template <class Stamp>
void Lane<Stamp>::shed() {
  constexpr u64 kKeptShare = 8;
  const u64 kept = std::min(top_, hot_capacity_ / kKeptShare);
  std::memmove(hot_.data(), &hot_[top_ - kept], kept * sizeof(StorageId));
  top_ = kept;
  has_shed_ = true;
}

/// The next vertex, when the hot stack is empty.
template <class Stamp>
StorageId Lane<Stamp>::back_up() {
  if (std::exchange(has_shed_, false)) recover(hot_floor_, next_stamp_);
  hot_floor_ = next_stamp_;
  while (true) {
    // With both stacks empty, only vertices of other components are left, with their priorities.
    if (cold_.empty())
      recover(vertices_, vertices_ + static_cast<Stamp>(Priority::range(vertices_)));
    if (cold_pops_++ % kColdAhead == 0) {
      for (const StorageId coming : cold_.peek(kColdAhead)) visited_.prefetch_bit(coming);
    }
    const StorageId vertex = cold_.pop();
    if (visited_.test(vertex)) continue;
    if (stamps_[vertex] < first_counted_) ++components_;
    return vertex;
  }
}

/// Pushes the vertices with stamps in [low, high) on the cold stack, by rising stamp.
template <class Stamp>
void Lane<Stamp>::recover(Stamp low, Stamp high) {
  Entry* entries = scratch_.entries.data();
  const u64 room = std::min(scratch_.entries.size() - 1, 2 * hot_capacity_);
  const Stamp* stamps = stamps_.data();
  const u64 vertices = vertices_;
  /// Stops, and returns false, if there are more than `room`.
  const auto push_range = [&](Stamp from, Stamp width) {
    u64 count = 0;
    for (u64 v = 0; v < vertices; ++v) {
      entries[count] = make_entry(stamps[v], static_cast<StorageId>(v));
      count += static_cast<u64>(static_cast<Stamp>(stamps[v] - from) < width);
      if (count > room) return false;
    }
    sort_keys(std::span(entries, count));
    for (u64 i = 0; i < count; ++i) cold_.push(vertex_of(entries[i]));
    return true;
  };
  if (push_range(low, high - low)) return;

  // Stamps are distinct, so a bucket no wider than the room fits in it.
  const auto shift = static_cast<unsigned>(std::bit_width(std::max<u64>(1, room / 4)) - 1);
  std::vector<u64> counts((u64{high - low} >> shift) + 1);
  for (u64 v = 0; v < vertices; ++v) {
    if (stamps[v] >= low && stamps[v] < high) ++counts[(stamps[v] - low) >> shift];
  }
  for (u64 begin = 0, end = 0; begin < counts.size(); begin = end) {
    u64 total = 0;
    while (end < counts.size() && total + counts[end] <= room) total += counts[end++];
    const u64 width = std::min<u64>(end << shift, high - low) - (begin << shift);
    if (total > 0)
      push_range(static_cast<Stamp>(low + (begin << shift)), static_cast<Stamp>(width));
  }
}

template <class Stamp>
std::span<const u32> Lane<Stamp>::times() {
  auto* bytes = reinterpret_cast<u8*>(stamps_.data());
  if constexpr (sizeof(Stamp) > sizeof(u32)) {
    for (const StorageId v : stamps_.indices())
      store(bytes + v * sizeof(u32), static_cast<u32>(stamps_[v]));
  }
  return {reinterpret_cast<const u32*>(bytes), vertices_};
}

template struct LaneScratch<u32>;
template struct LaneScratch<u64>;
template class Lane<u32>;
template class Lane<u64>;

}  // namespace lexcore
