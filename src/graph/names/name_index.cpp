#include "graph/names/name_index.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <mutex>

#include "base/cancellation.hpp"
#include "base/error.hpp"
#include "base/random.hpp"

namespace lexcore {
namespace {

constexpr u64 kPlaceMask = (u64{1} << 40) - 1;
constexpr u64 kFirstSlots = 1024;

u64 make_slot(u64 hash, u64 place) { return (hash & ~kPlaceMask) | (place + 1); }
u64 place_in(u64 slot) { return (slot & kPlaceMask) - 1; }
bool has_hash(u64 slot, u64 hash) { return (slot ^ hash) <= kPlaceMask; }

}  // namespace

NameIndex::NameIndex(Budget& budget, NameRecords& records, u64 first_id)
    : budget_(budget), records_(records), first_id_(first_id), slots_(budget, kFirstSlots) {}

u64 NameIndex::hash_of(const Spelling& spelling) {
  const auto& [text, number] = spelling;
  return text.empty() ? mix(number) : XXH3_64bits(text.data(), text.size());
}

u32 NameIndex::id_in(u64 slot) const {
  return static_cast<u32>(first_id_ + records_.index(place_in(slot)));
}

u64 NameIndex::probe(const Query& query) const {
  const u64 mask = slots_.size() - 1;
  for (u64 i = query.hash & mask;; i = (i + 1) & mask) {
    const u64 slot = slots_[i];
    if (slot == 0) return i;
    if (has_hash(slot, query.hash) && records_.spelling(place_in(slot)) == query.spelling) return i;
  }
}

// Each query passes three stages, kAhead queries apart: its slot is prefetched, its record is
// prefetched, and it is answered.
size_t NameIndex::find(std::span<Query> queries) const {
  constexpr size_t kAhead = 24;
  const std::shared_lock lock(mutex_);
  const u64 mask = slots_.size() - 1;
  size_t missing = 0;
  for (size_t i = 0; i < queries.size() + 2 * kAhead; ++i) {
    if (i < queries.size()) prefetch(&slots_[queries[i].hash & mask]);
    if (i >= kAhead && i - kAhead < queries.size()) {
      const u64 hash = queries[i - kAhead].hash;
      u64 at = hash & mask;
      while (slots_[at] != 0 && !has_hash(slots_[at], hash)) at = (at + 1) & mask;
      if (slots_[at] != 0) records_.prefetch_record(place_in(slots_[at]));
    }
    if (i < 2 * kAhead) continue;
    const Query& query = queries[i - 2 * kAhead];
    if (const u64 slot = slots_[probe(query)]) {
      *query.id = id_in(slot);
    } else {
      queries[missing++] = query;
    }
  }
  return missing;
}

void NameIndex::find_or_add(std::span<Query> queries) {
  const size_t missing = find(queries);
  if (missing == 0) return;
  const std::unique_lock lock(mutex_);
  for (const Query& query : queries.first(missing)) {
    counter_.add(query.hash);
    try {
      *query.id = overflowed_ ? 0 : add(query);
    } catch (const BudgetError&) {
      overflowed_ = true;
    }
  }
}

u32 NameIndex::add(const Query& query) {
  if (4 * records_.size() >= 3 * slots_.size()) grow();
  u64& slot = slots_[probe(query)];
  if (slot != 0) return id_in(slot);
  if (first_id_ + records_.size() >= kMaxVertices) {
    fail("the graph has more than {} vertices, which is lexcore's limit", records_.size());
  }
  slot = make_slot(query.hash, records_.append(query.spelling));
  return id_in(slot);
}

void NameIndex::grow() {
  slots_ = Array<u64>(budget_, 2 * slots_.size());
  const u64 mask = slots_.size() - 1;
  records_.for_each([&](const Spelling& spelling, u64 place) {
    throw_if_cancelled();
    const u64 hash = hash_of(spelling);
    u64 at = hash & mask;
    while (slots_[at] != 0) at = (at + 1) & mask;
    slots_[at] = make_slot(hash, place);
  });
}

}  // namespace lexcore
