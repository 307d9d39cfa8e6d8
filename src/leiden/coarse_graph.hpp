// A graph that a search has made, such as that of its clusters. It stays in memory while it is
// small, and otherwise goes to a scratch file.
//
// A list is its degree, its mass and any counter mass as LEB128 numbers, the width of its weights
// in bytes, the targets, then the weights. A width of 0 stands for weights that are all 1.
#pragma once

#include "leiden/search_graph.hpp"

namespace lexcore {

class CoarseGraph final : public SearchGraph {
 public:
  /// All targets will be below `target_bound`. A slab will end before each node of `breaks`, which
  /// must last until finish().
  CoarseGraph(GraphKind kind, u64 target_bound, Resources& resources,
              std::span<const u32> breaks = {});

  static u64 most_list_bytes(u64 degree) {
    return kMostHeaderBytes + ArcBuffer::kBytesPerArc * degree;
  }
  /// Any thread may encode. Returns the end of what was written.
  u8* encode(const Masses& masses, std::span<const StorageId> targets, const u64* weights,
             u8* out) const;

  /// Takes whole lists, in the order of their nodes.
  void append(std::span<const u8> lists);
  void finish();

  /// Where each list starts, and where the last one ends.
  [[nodiscard]] Array<u64> list_offsets() const;
  /// The lists between two of those.
  std::span<const u8> fetch_bytes(u64 begin, u64 end, Array<u8>& buffer, Budget& budget) const;
  /// If so, a fetch waits for the device.
  [[nodiscard]] bool is_uncached() const { return file_.is_uncached(); }

  [[nodiscard]] std::span<const SlabStart> starts() const override { return starts_; }
  [[nodiscard]] u64 max_degree() const override { return max_degree_; }
  std::span<const u8> fetch(u64 slab, Array<u8>& buffer, Budget& budget) const override;
  [[nodiscard]] ListFile list_file() const override { return {&file_}; }
  [[nodiscard]] const u8* skip(const u8* code) const override;
  NodeList decode(StorageId node, const u8*& code, StorageId* targets, u64* weights) const override;

 private:
  static constexpr u64 kMostHeaderBytes = 32;

  [[nodiscard]] bool has_counter_masses() const { return kind() != GraphKind::undirected; }
  void flush();

  Resources& resources_;
  u64 target_width_;
  std::span<const u32> breaks_;  ///< Those still to come.
  std::vector<SlabStart> starts_{1};
  SlabStart end_;  ///< Of what has been appended.
  u64 max_degree_ = 0;
  std::vector<u8> held_;  ///< All the lists, or those that the file does not have yet.
  File file_;
  u64 written_ = 0;
};

}  // namespace lexcore
