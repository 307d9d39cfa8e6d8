// Giving names ids while several threads parse, and their canonical ids afterwards.
//
// A small integer is its own provisional id and costs one bit. Text and large integers go in a hash
// table: threads look a batch up together under a shared lock, with every cache miss prefetched,
// and add what is new under an exclusive one. Provisional ids depend on timing; finish() replaces
// them with ranks, which do not.
#pragma once

#include <array>
#include <atomic>
#include <shared_mutex>
#include <vector>

#include "base/array.hpp"
#include "graph/format.hpp"
#include "graph/plan.hpp"
#include "input/edge_batch.hpp"

namespace lexcore {

/// From provisional ids to canonical ones.
class IdMap {
 public:
  [[nodiscard]] bool is_identity() const { return remap_.empty() && is_range_ && least_ == 0; }

  u32 operator()(u32 id) const {
    const u64 dense = id >= direct_limit_ ? direct_count_ + (id - direct_limit_) : direct_rank(id);
    return remap_.empty() ? static_cast<u32>(dense) : remap_[dense];
  }

 private:
  friend class NameTable;

  [[nodiscard]] u64 direct_rank(u32 id) const {
    if (is_range_) return id - least_;
    return ranks_[id / 64] + std::popcount(present_[id / 64] & ((u64{1} << (id % 64)) - 1));
  }

  u64 direct_limit_ = 0;
  u64 direct_count_ = 0;
  u64 least_ = 0;
  bool is_range_ = true;
  Array<u64> present_;
  Array<u32> ranks_;
  Array<u32> remap_;
};

class NameTable {
 public:
  explicit NameTable(Resources& resources);

  /// Stores the provisional id of each name in `ids`.
  void intern(const NameBatch& batch, u32* ids);

  /// Past the budget the table only estimates how many names there are, so that the refusal can
  /// name a budget that would do. The ids are then worthless.
  [[nodiscard]] bool has_overflowed() const { return overflowed_; }

  /// The vertices and names so far. Call it between batches.
  [[nodiscard]] Shape shape() const;

  /// Writes the sorted names. The table is spent.
  IdMap finish(SectionWriter& out, NameLayout& layout);

 private:
  struct Key;
  struct Sorted;
  static constexpr unsigned kSketchBits = 12;

  void intern_hashed(std::span<Key> keys, u32* ids);
  [[nodiscard]] const char* record_at(u64 place) const {
    return blocks_[place >> block_bits_].data() + (place & ((u64{1} << block_bits_) - 1));
  }
  /// The slot that holds the key, or the empty one where it belongs.
  [[nodiscard]] u64 probe(const Key& key) const;
  u32 insert(const Key& key);
  void grow();
  void sketch(u64 hash);
  template <class Visit>
  void for_each_record(const Visit& visit) const;
  Sorted sort_records();
  void sort_text(std::span<Wide> keys, u64 depth) const;
  void notice_respelled_numbers(const Sorted& sorted) const;
  void notice_missing_values(const Sorted& sorted) const;

  Resources& resources_;
  u64 direct_limit_;
  Array<u64> present_;

  std::shared_mutex mutex_;
  Array<u64> slots_;  ///< 24 bits of hash, then 1 + the record's place; 0 where empty.
  unsigned block_bits_;
  std::vector<Array<char>> blocks_;  ///< Records: id, length, bytes. Length 0 marks an integer.
  std::vector<u64> block_ends_;
  u64 hashed_ = 0;
  u64 hashed_bytes_ = 0;
  u64 texts_ = 0;
  std::atomic<bool> overflowed_ = false;
  std::array<u8, 1 << kSketchBits> sketch_{};  ///< HyperLogLog registers.
};

}  // namespace lexcore
