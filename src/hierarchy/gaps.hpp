// Each edge's gap: the sum over the runs of the distance between its ends' visit times.
//
// The sums are exact integers, so runs may be added in any order and in any batches. A batch is
// laid out as a matrix with one row per vertex, which makes a gap the L1 distance of two short
// rows: one pass over the edges serves the whole batch.
#pragma once

#include "graph/graph_file.hpp"
#include "lexdfs/run_store.hpp"

namespace lexcore {

/// The paper's mean score, 1 - gap / (runs * edges), rounded once.
inline double score_of(Gap gap, u64 runs, u64 edges) {
  const u64 whole = runs * edges;
  return static_cast<double>(whole - gap) / static_cast<double>(whole);
}

/// One column of visit times.
inline constexpr MemoryNeed kScoreNeed{4};

/// The memory that holds the gaps twice over, beside twenty runs' times.
constexpr u64 scoring_full_bytes(const Shape& shape) {
  return 2 * sizeof(u32) * shape.edges + 20 * sizeof(u32) * shape.vertices;
}

constexpr u64 scoring_disk_bytes(const Shape& shape, u64 runs) {
  return shape.edges * (runs * shape.vertices <= kNone ? sizeof(u32) : sizeof(u64));
}

/// The gaps of consecutive edges.
class GapWindow {
 public:
  GapWindow(Mapping mapping, u8* data, bool is_wide)
      : mapping_(std::move(mapping)), data_(data), is_wide_(is_wide) {}

  Gap operator[](u64 i) const {
    return is_wide_ ? load<u64>(data_ + 8 * i) : load<u32>(data_ + 4 * i);
  }
  void add(std::span<const u32> distances);
  /// Of `count` gaps from `first` on, finds those in [low, high]. Stores their distances from
  /// `first`, with kSlack bytes to spare, and returns how many they are.
  u64 find(u64 first, u64 count, Gap low, Gap high, u32* found) const;

 private:
  Mapping mapping_;
  u8* data_;
  bool is_wide_;
};

/// A mapped array in edge order: anonymous where it fits the budget with ease, else a file that is
/// mapped a window at a time.
class Gaps {
 public:
  /// All zero, with room for the sum of `runs` runs.
  Gaps(const GraphFile& graph, u64 runs, Resources& resources);
  /// As written by save().
  Gaps(const GraphFile& graph, u64 runs, Resources& resources, File file, u64 offset);

  static u64 bytes(const GraphFile& graph, u64 runs, const Caps& caps);

  /// Adds the runs in [first, end).
  void add_runs(RunStore& store, u64 first, u64 end);
  /// Adds one run, as part of the caller's phase.
  void add_run(RunStore& store, u64 run);
  /// Valid while `buffer` is left alone. It is read and not mapped, since the end of a mapping
  /// interrupts every other thread.
  [[nodiscard]] GapWindow read(const Edges& edges, Array<u8>& buffer) const;
  /// Returns the checksum of what it wrote.
  u64 save(File& file, u64 offset) const;

 private:
  [[nodiscard]] GapWindow map(const Edges& edges);
  [[nodiscard]] GapWindow in_memory(const Edges& edges) const;
  void add_batch(RunStore& store, u64 first, u64 width, Array<u32>& matrix);

  const GraphFile& graph_;
  Resources& resources_;
  u64 gap_bytes_;
  Memory memory_;
  File file_;
  u64 offset_ = 0;
};

}  // namespace lexcore
