// A hash table from spellings to the indices of their records, for several threads at once.
//
// Threads look a batch up together, with every cache miss prefetched, and take turns to add what is
// new. A slot is set once, after its record, so only the table's growth has to stop the lookups.
#pragma once

#include <atomic>
#include <mutex>
#include <shared_mutex>

#include "graph/names/distinct_counter.hpp"
#include "graph/names/name_records.hpp"

namespace lexcore {

class NameIndex {
 public:
  struct Query {
    Spelling spelling;
    u32* id;  ///< Gets `first_id` plus the index of the record.
    u64 hash = 0;
    u64 slot = 0;
  };

  NameIndex(Budget& budget, NameRecords& records, u64 first_id);

  /// Answers the queries, and leaves them in disorder.
  void find_or_add(std::span<Query> queries);

  /// Past the budget, names are only counted, and their ids are worthless.
  [[nodiscard]] bool has_overflowed() const { return overflowed_; }
  [[nodiscard]] u64 estimated_names() const { return counter_.upper_estimate(); }

  /// Frees the table.
  void release() { slots_ = {}; }

 private:
  /// Returns how many queries had no answer; they are moved to the front.
  size_t find(std::span<Query> queries);
  [[nodiscard]] u64 slot_at(u64 index) {
    return std::atomic_ref(slots_[index]).load(std::memory_order_acquire);
  }
  /// The slot that holds the name, or the empty one where it belongs.
  [[nodiscard]] u64 probe(const Query& query);
  [[nodiscard]] u32 id_in(u64 slot) const;
  [[nodiscard]] bool has_room_for(u64 names) const {
    return 4 * (records_.size() + names) <= 3 * slots_.size();
  }
  void add_all(std::span<const Query> queries);
  u32 add(const Query& query);
  void grow();

  Budget& budget_;
  NameRecords& records_;
  u64 first_id_;
  std::shared_mutex growth_mutex_;
  std::mutex adding_mutex_;
  Array<u64> slots_;  ///< 24 bits of hash, then 1 + the record's place; 0 where empty.
  std::atomic<bool> overflowed_ = false;
  DistinctCounter counter_;
};

}  // namespace lexcore
