#include "graph/names/name_index.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include "base/cancellation.hpp"
#include "base/error.hpp"
#include "base/random.hpp"

namespace lexcore {
namespace {

constexpr u64 kPlaceMask = NameRecords::kPlaceLimit;
constexpr u64 kFirstSlots = 1024;

u64 make_slot(u64 hash, u64 place) { return (hash & ~kPlaceMask) | (place + 1); }
u64 place_in(u64 slot) { return (slot & kPlaceMask) - 1; }
bool has_hash(u64 slot, u64 hash) { return (slot ^ hash) <= kPlaceMask; }

/// A text of up to kNamePadding bytes as two words, after zeros. It reads nothing past the text,
/// where another thread may be appending a record.
Wide as_short_text(std::string_view text) {
  static constexpr std::array<u64, 4> kMasks{0, 0, ~u64{0}, ~u64{0}};
  const u8* mask = reinterpret_cast<const u8*>(kMasks.data()) + text.size();
  const char* bytes = text.data() + text.size() - kNamePadding;
  return {load<u64>(bytes) & load<u64>(mask), load<u64>(bytes + 8) & load<u64>(mask + 8)};
}

u64 hash_of(const Spelling& spelling) {
  const auto& [text, number] = spelling;
  if (text.empty()) return mix(number);
  if (text.size() > kNamePadding) return XXH3_64bits(text.data(), text.size());
  const Wide words = as_short_text(text);
  return XXH3_64bits(&words, sizeof words);
}

bool is_same(const Spelling& a, const Spelling& b) {
  if (a.text.size() != b.text.size()) return false;
  if (a.text.empty()) return a.number == b.number;
  return a.text.size() > kNamePadding ? a.text == b.text
                                      : as_short_text(a.text) == as_short_text(b.text);
}

}  // namespace

NameIndex::NameIndex(Budget& budget, NameRecords& records, u64 first_id)
    : budget_(budget), records_(records), first_id_(first_id), slots_(budget, kFirstSlots) {}

u32 NameIndex::id_in(u64 slot) const {
  return static_cast<u32>(first_id_ + records_.index(place_in(slot)));
}

u64 NameIndex::probe(const Query& query) {
  const u64 mask = slots_.size() - 1;
  for (u64 i = query.hash & mask;; i = (i + 1) & mask) {
    const u64 slot = slot_at(i);
    if (slot == 0) return i;
    if (has_hash(slot, query.hash) && is_same(records_.spelling(place_in(slot)), query.spelling))
      return i;
  }
}

// One loop for each cache miss: the slot, then the record.
size_t NameIndex::find(std::span<Query> queries) {
  const u64 mask = slots_.size() - 1;
  for (Query& query : queries) {
    query.hash = hash_of(query.spelling);
    prefetch(&slots_[query.hash & mask]);
  }
  for (Query& query : queries) {
    for (u64 at = query.hash & mask;; at = (at + 1) & mask) {
      query.slot = slot_at(at);
      if (query.slot == 0 || has_hash(query.slot, query.hash)) break;
    }
    if (query.slot != 0) records_.prefetch_record(place_in(query.slot));
  }
  size_t missing = 0;
  for (const Query& query : queries) {
    if (query.slot != 0 && is_same(records_.spelling(place_in(query.slot)), query.spelling)) {
      *query.id = id_in(query.slot);
    } else {
      queries[missing++] = query;
    }
  }
  return missing;
}

void NameIndex::find_or_add(std::span<Query> queries) {
  {
    const std::shared_lock lookups(growth_mutex_);
    queries = queries.first(find(queries));
    if (queries.empty()) return;
    const std::lock_guard turn(adding_mutex_);
    if (has_room_for(queries.size())) {
      add_all(queries);
      return;
    }
  }
  const std::unique_lock alone(growth_mutex_);
  add_all(queries);
}

void NameIndex::add_all(std::span<const Query> queries) {
  for (const Query& query : queries) {
    counter_.add(query.hash);
    try {
      *query.id = overflowed_ ? 0 : add(query);
    } catch (const BudgetError&) {
      overflowed_ = true;
    }
  }
}

u32 NameIndex::add(const Query& query) {
  if (!has_room_for(1)) grow();
  const u64 at = probe(query);
  if (slots_[at] != 0) return id_in(slots_[at]);
  if (first_id_ + records_.size() >= kMaxVertices) {
    fail("the graph has more than {} vertices, which is lexcore's limit", records_.size());
  }
  const u64 slot = make_slot(query.hash, records_.append(query.spelling));
  std::atomic_ref(slots_[at]).store(slot, std::memory_order_release);
  return id_in(slot);
}

void NameIndex::grow() {
  slots_ = Array<u64>(budget_, 2 * slots_.size());
  const u64 mask = slots_.size() - 1;
  struct Entry {
    u64 hash;
    u64 place;
  };
  // Entries wait here for their slots to reach the cache.
  constexpr size_t kWaiting = 256;
  std::vector<Entry> waiting;
  const auto insert_waiting = [&] {
    throw_if_cancelled();
    for (const auto& [hash, place] : waiting) {
      u64 at = hash & mask;
      while (slots_[at] != 0) at = (at + 1) & mask;
      slots_[at] = make_slot(hash, place);
    }
    waiting.clear();
  };
  records_.for_each([&](const Spelling& spelling, u64 place) {
    waiting.push_back({hash_of(spelling), place});
    prefetch(&slots_[waiting.back().hash & mask]);
    if (waiting.size() == kWaiting) insert_waiting();
  });
  insert_waiting();
}

}  // namespace lexcore
