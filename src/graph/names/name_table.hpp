// Giving names ids while several threads parse, and their canonical ids afterwards.
//
// A small integer is its own provisional id. Text and large integers are numbered as they arrive.
// Provisional ids depend on timing; finish() replaces them with ranks, which do not.
#pragma once

#include "graph/names/name_index.hpp"
#include "graph/names/name_section.hpp"
#include "graph/plan.hpp"
#include "input/edge_batch.hpp"

namespace lexcore {

class NameTable {
 public:
  explicit NameTable(Resources& resources);

  /// Stores the provisional id of each name in `ids`.
  void intern(const NameBatch& batch, u32* ids);

  /// Past the budget the table only estimates how many names there are, so that the refusal can
  /// name a budget that would do. The ids are then worthless.
  [[nodiscard]] bool has_overflowed() const { return index_.has_overflowed(); }

  /// The vertices and names so far. Call it between batches.
  [[nodiscard]] Shape shape() const;

  /// Writes the sorted names. The table is spent.
  IdMap finish(SectionWriter& out, NameLayout& layout);

 private:
  Resources& resources_;
  SmallIntegers integers_;
  NameRecords records_;
  NameIndex index_;
};

}  // namespace lexcore
