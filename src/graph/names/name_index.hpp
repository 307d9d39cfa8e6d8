// A hash table from spellings to the indices of their records, for several threads at once.
//
// Threads look a batch up together under a shared lock, with every cache miss prefetched, and add
// what is new under an exclusive one.
#pragma once

#include <atomic>
#include <shared_mutex>

#include "graph/names/distinct_counter.hpp"
#include "graph/names/name_records.hpp"

namespace lexcore {

class NameIndex {
 public:
  struct Query {
    Spelling spelling;
    u64 hash;
    u32* id;  ///< Gets `first_id` plus the index of the record.
  };

  NameIndex(Budget& budget, NameRecords& records, u64 first_id);

  static u64 hash_of(const Spelling& spelling);

  /// Answers the queries, and leaves them in disorder.
  void find_or_add(std::span<Query> queries);

  /// Past the budget, names are only counted, and their ids are worthless.
  [[nodiscard]] bool has_overflowed() const { return overflowed_; }
  [[nodiscard]] u64 estimated_names() const { return counter_.upper_estimate(); }

  /// Frees the table.
  void release() { slots_ = {}; }

 private:
  /// Returns how many queries had no answer; they are moved to the front.
  size_t find(std::span<Query> queries) const;
  /// The slot that holds the name, or the empty one where it belongs.
  [[nodiscard]] u64 probe(const Query& query) const;
  [[nodiscard]] u32 id_in(u64 slot) const;
  u32 add(const Query& query);
  void grow();

  Budget& budget_;
  NameRecords& records_;
  u64 first_id_;
  mutable std::shared_mutex mutex_;
  Array<u64> slots_;  ///< 24 bits of hash, then 1 + the record's place; 0 where empty.
  std::atomic<bool> overflowed_ = false;
  DistinctCounter counter_;
};

}  // namespace lexcore
