#include "quality/bfs.hpp"

namespace lexcore {
namespace {

constexpr u32 kListsAhead = 4;

}  // namespace

Bfs::Bfs(Region& region, Budget& budget, u64 most_size)
    : region_(region), distances_(budget, most_size + 1), queue_(budget, most_size + 1) {
  if (!is_large(most_size)) return;
  unreached_ = Bitmap(budget, region.graph_vertices());
  reached_ = Bitmap(budget, region.graph_vertices());
}

bool Bfs::is_large(u64 size) const { return 16 * size >= region_.graph_vertices(); }

u32 Bfs::run(u32 source, u32 size) {
  region_.add_work(size);
  return is_large(size) ? run_by_storage_id(source, size) : run_by_local_id(source, size);
}

u32 Bfs::run_by_local_id(u32 source, u32 size) {
  u32* distances = distances_.data();
  u32* queue = queue_.data();
  std::fill_n(distances, size, kUnreachable);
  distances[size] = 0;  // Stands for every vertex outside.
  distances[queue[0] = source] = 0;
  u32 tail = 1;
  for (u32 head = 0; head < tail && tail < size; ++head) {
    if (head + kListsAhead < tail) region_.prefetch_list(queue[head + kListsAhead]);
    const u32 next = distances[queue[head]] + 1;
    for (const u32 other : region_.neighbours(queue[head])) {
      if (distances[std::min(other, size)] != kUnreachable) continue;
      distances[queue[tail++] = other] = next;
    }
  }
  return tail < size ? kUnreachable : distances[queue[tail - 1]];
}

/// This and the next return the new tail.
u32 Bfs::push_level(u32 head, u32 tail) {
  for (const u32 end = tail; head < end; ++head) {
    if (head + kListsAhead < end) region_.prefetch_stored(queue_[head + kListsAhead]);
    for (const Vertex other : region_.stored_neighbours(queue_[head])) {
      if (unreached_.test(other)) unreached_.reset(queue_[tail++] = other);
    }
  }
  return tail;
}

u32 Bfs::pull_level(u32 tail) {
  const auto is_reached = [&](Vertex other) { return reached_.test(other); };
  const u64 vertices = region_.graph_vertices();
  for (Vertex v = 0; v < vertices; ++v) {
    if (unreached_.test(v) && std::ranges::any_of(region_.stored_neighbours(v), is_reached)) {
      unreached_.reset(queue_[tail++] = v);
    }
  }
  return tail;
}

u32 Bfs::run_by_storage_id(u32 source, u32 size) {
  unreached_.fill(false);
  reached_.fill(false);
  for (u32 v = 0; v < size; ++v) unreached_.set(region_.stored(v));
  unreached_.reset(queue_[0] = region_.stored(source));
  for (u32 head = 0, tail = 1, level = 0; head < tail; ++level) {
    for (u32 i = head; i < tail; ++i) {
      reached_.set(queue_[i]);
      distances_[region_.local(queue_[i])] = level;
    }
    if (tail == size) return level;
    const bool is_thick = u64{tail - head} * 12 > size - tail && u64{tail - head} * 256 > size;
    head = std::exchange(tail, is_thick ? pull_level(tail) : push_level(head, tail));
  }
  return kUnreachable;
}

}  // namespace lexcore
