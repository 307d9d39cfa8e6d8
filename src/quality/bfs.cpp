#include "quality/bfs.hpp"

namespace lexcore {
namespace {

constexpr u32 kListsAhead = 4;
/// A prefix is large if it has at least one in so many of the graph's vertices. Only then is it
/// worth clearing two bitmaps of the whole graph.
constexpr u64 kVerticesPerLarge = 16;
/// A pull stops at a vertex's first reached neighbour. So it reads less than a push once the front
/// has over 1 / kPullAlpha as many vertices as are unreached. This is Beamer's alpha.
constexpr u64 kPullAlpha = 12;
/// A pull also scans every vertex, so the front must be over 1 / kPullBeta of the prefix. This is
/// Beamer's beta.
constexpr u64 kPullBeta = 256;

/// The distance of every vertex past the prefix.
constexpr u32 kOutside = kUnreachable - 1;

bool is_thick(u64 front, u64 unreached, u64 size) {
  return front * kPullAlpha > unreached && front * kPullBeta > size;
}

}  // namespace

Bfs::Bfs(Region& region, Budget& budget, u64 most_size)
    : region_(region), distances_(budget, most_size + 1), queue_(budget, most_size + 1) {
  if (!is_large(most_size)) return;
  unreached_ = Bitmap(budget, region.graph_vertices());
  reached_ = Bitmap(budget, region.graph_vertices());
}

bool Bfs::is_large(u64 size) const { return kVerticesPerLarge * size >= region_.graph_vertices(); }

u32 Bfs::run(u32 source, u32 size) {
  region_.add_work(size);
  return is_large(size) ? run_by_storage_id(source, size) : run_by_local_id(source, size, false);
}

u32 Bfs::run_again(u32 source, u32 size) {
  region_.add_work(size);
  return run_by_local_id(source, size, true);
}

u32 Bfs::run_by_local_id(u32 source, u32 size, bool may_pull) {
  std::fill_n(distances_.begin(), size, kUnreachable);
  distances_[size] = kOutside;
  distances_[source] = 0;
  queue_[0] = source;
  u32 tail = 1;
  for (u32 head = 0, depth = 0; head < tail && tail < size; ++depth) {
    const bool pulls = may_pull && is_thick(tail - head, size - tail, size);
    head =
        std::exchange(tail, pulls ? pull_local(depth, tail, size) : push_local(head, tail, size));
  }
  return tail < size ? kUnreachable : distances_[queue_[tail - 1]];
}

/// This and the next three return the new tail.
u32 Bfs::push_local(u32 head, u32 tail, u32 size) {
  u32* distances = distances_.data();
  u32* queue = queue_.data();
  const u32 next = distances[queue[head]] + 1;
  for (const u32 end = tail; head < end && tail < size; ++head) {
    if (head + kListsAhead < tail) region_.prefetch_list(queue[head + kListsAhead]);
    for (const u32 other : region_.neighbours(queue[head])) {
      u32& distance = distances[std::min(other, size)];
      const bool is_new = distance == kUnreachable;
      queue[tail] = other;
      tail += static_cast<u32>(is_new);
      distance = is_new ? next : distance;
    }
  }
  return tail;
}

u32 Bfs::pull_local(u32 depth, u32 tail, u32 size) {
  u32* distances = distances_.data();
  const auto is_in_front = [&](u32 other) { return distances[std::min(other, size)] == depth; };
  for (u32 v = 0; v < size; ++v) {
    if (distances[v] != kUnreachable || std::ranges::none_of(region_.neighbours(v), is_in_front))
      continue;
    distances[v] = depth + 1;
    queue_[tail++] = v;
  }
  return tail;
}

u32 Bfs::push_stored(u32 head, u32 tail) {
  for (const u32 end = tail; head < end; ++head) {
    if (head + kListsAhead < end) region_.prefetch_stored(queued(head + kListsAhead));
    for (const StorageId other : region_.stored_neighbours(queued(head))) {
      if (unreached_.test(other)) tail = enqueue(other, tail);
    }
  }
  return tail;
}

u32 Bfs::pull_stored(u32 tail) {
  const auto is_reached = [&](StorageId other) { return reached_.test(other); };
  const u64 vertices = region_.graph_vertices();
  for (const StorageId v : id_range<StorageId>(vertices)) {
    if (unreached_.test(v) && std::ranges::any_of(region_.stored_neighbours(v), is_reached)) {
      tail = enqueue(v, tail);
    }
  }
  return tail;
}

u32 Bfs::run_by_storage_id(u32 source, u32 size) {
  unreached_.fill(false);
  reached_.fill(false);
  for (u32 v = 0; v < size; ++v) unreached_.set(region_.stored(v));
  enqueue(region_.stored(source), 0);
  for (u32 head = 0, tail = 1, depth = 0; head < tail; ++depth) {
    for (u32 i = head; i < tail; ++i) {
      reached_.set(queue_[i]);
      distances_[region_.local(queued(i))] = depth;
    }
    if (tail == size) return depth;
    const u32 new_tail =
        is_thick(tail - head, size - tail, size) ? pull_stored(tail) : push_stored(head, tail);
    head = tail;
    tail = new_tail;
  }
  return kUnreachable;
}

}  // namespace lexcore
