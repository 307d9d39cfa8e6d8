// Writing the names in canonical order, which gives each its canonical id.
#pragma once

#include "graph/format.hpp"
#include "graph/names/name_order.hpp"
#include "graph/names/small_integers.hpp"

namespace lexcore {

/// From provisional ids to canonical ones.
///
/// In between, each name has a dense id: first the small integers by rank, then the records.
class IdMap {
 public:
  IdMap() = default;
  /// `ranks` gives the canonical id for each dense id. Without records the two are equal, and it
  /// is empty.
  IdMap(SmallIntegers integers, Array<u32> ranks, Budget& budget);

  [[nodiscard]] bool is_identity() const { return ranks_.empty() && is_range_ && least_ == 0; }

  u32 operator()(u32 id) const {
    const u64 dense = dense_id(id);
    return ranks_.empty() ? static_cast<u32>(dense) : ranks_[dense];
  }

 private:
  [[nodiscard]] u64 dense_id(u32 id) const {
    if (id >= integers_.limit()) return integer_count_ + (id - integers_.limit());
    return is_range_ ? id - least_ : integers_.rank(id);
  }

  SmallIntegers integers_;
  Array<u32> ranks_;
  u64 integer_count_ = 0;
  u64 least_ = 0;
  bool is_range_ = true;  ///< The small integers leave no gap.
};

/// Fills in the layout, and returns the ranks for an IdMap.
Array<u32> write_name_section(const SmallIntegers& integers, const NameRecords& records,
                              const SortedNames& sorted, SectionWriter& out, NameLayout& layout,
                              Budget& budget);

}  // namespace lexcore
