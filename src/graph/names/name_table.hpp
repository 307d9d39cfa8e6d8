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

  /// Stores the provisional id of each name in `ids`. A thread that gives its `worker` is faster.
  void intern(const NameBatch& batch, u32* ids, std::optional<unsigned> worker = {});

  /// Past the budget the table only estimates how many names there are, so that the refusal can
  /// name a budget that would do. The ids are then worthless.
  [[nodiscard]] bool has_overflowed() const { return index_.has_overflowed(); }

  /// The vertices and names so far. Call it between batches.
  [[nodiscard]] Shape shape();

  /// A multiple of 64 above every provisional id.
  [[nodiscard]] u64 id_limit() const { return integers_.limit() + round_up(records_.size(), 64); }

  /// Frees what only intern() needs.
  void close();
  /// Forgets the names whose provisional ids are not among these, which have id_limit() as theirs.
  void keep_only(SmallIntegers ids);

  /// Writes the sorted names. The table is spent.
  IdMap finish(SectionWriter& out, NameLayout& layout);

 private:
  void gather_integers();

  Resources& resources_;
  SmallIntegers integers_;
  /// By worker, bits for the smallest integers. Threads would take long to set them in shared
  /// words.
  std::vector<PerWorker<std::vector<u64>>> own_integers_;
  NameRecords records_;
  NameIndex index_;
  std::optional<SmallIntegers> kept_ids_;  ///< Unset if all are kept.
};

}  // namespace lexcore
