#include "graph/names/name_table.hpp"

#include "graph/names/name_notices.hpp"

namespace lexcore {
namespace {

/// The bitmap of small integers takes 16 MiB at most, and a 32nd of the budget.
u64 small_integer_limit(const Budget& budget) {
  constexpr u64 kMost = u64{1} << 27;
  return std::min(kMost, round_up(budget.limit() / 4, 64));
}

/// A worker's own bits are part of its overhead in the budget.
constexpr u64 kOwnIntegerLimit = 8 * kMiB;

}  // namespace

NameTable::NameTable(Resources& resources)
    : resources_(resources),
      integers_(resources.budget, small_integer_limit(resources.budget)),
      own_integers_(resources.threads()),
      records_(resources.budget),
      index_(resources.budget, records_, integers_.limit()) {}

void NameTable::intern(const NameBatch& batch, u32* ids, std::optional<unsigned> worker) {
  constexpr size_t kQueriesAtOnce = 256;
  std::array<NameIndex::Query, kQueriesAtOnce> queries;
  size_t waiting = 0;
  const u64 limit = integers_.limit();
  const u64 own_limit = worker ? std::min(limit, kOwnIntegerLimit) : 0;
  std::vector<u64>& own = own_integers_[worker.value_or(0)];
  for (size_t i = 0; i < batch.names.size(); ++i) {
    const Name name = batch.names[i];
    if (name < own_limit) {
      if (name / 64 >= own.size()) own.resize(std::bit_ceil(name / 64 + 1));
      own[name / 64] |= u64{1} << (name % 64);
      ids[i] = static_cast<u32>(name);
      continue;
    }
    if (name < limit) {
      integers_.add(name);
      ids[i] = static_cast<u32>(name);
      continue;
    }
    const Spelling spelling =
        name < kFirstText ? Spelling{{}, name} : Spelling{batch.text_of(name)};
    queries[waiting++] = {spelling, &ids[i]};
    if (waiting < kQueriesAtOnce) continue;
    index_.find_or_add(queries);
    waiting = 0;
  }
  if (waiting > 0) index_.find_or_add(std::span(queries).first(waiting));
}

void NameTable::gather_integers() {
  for (std::vector<u64>& own : own_integers_) {
    for (u64 place = 0; place < own.size(); ++place) {
      if (own[place] != 0) integers_.add_word(place, own[place]);
    }
    own = std::vector<u64>();
  }
}

void NameTable::close() {
  gather_integers();
  index_.release();
}

Shape NameTable::shape() {
  gather_integers();
  Shape shape{.hashed_names = records_.size(), .hashed_name_bytes = records_.bytes()};
  if (has_overflowed()) {
    constexpr u64 kLaterNamesGrow = 3;  // Bytes: names that come later tend to be longer.
    shape.hashed_names = std::max(records_.size(), index_.estimated_names());
    shape.hashed_name_bytes =
        shape.hashed_names *
        (records_.bytes() / std::max<u64>(1, records_.size()) + kLaterNamesGrow);
  }
  const u64 small = integers_.count();
  shape.vertices = kept_ids_ ? kept_ids_->count() : small + shape.hashed_names;
  if (records_.texts() == 0) {
    shape.name_bytes = (records_.size() == 0 ? sizeof(u32) : sizeof(u64)) * shape.vertices;
    return shape;
  }
  // Among texts, integers are stored as their digits.
  constexpr u64 kSmallDigits = 9;
  constexpr u64 kLargeDigits = 20;
  const u64 large = records_.size() - records_.texts();
  shape.name_bytes =
      kSmallDigits * small + shape.hashed_name_bytes + (kLargeDigits - sizeof(u64)) * large;
  return shape;
}

void NameTable::keep_only(SmallIntegers ids) {
  integers_.intersect(ids);
  kept_ids_ = std::move(ids);
}

IdMap NameTable::finish(SectionWriter& out, NameLayout& layout) {
  close();
  const auto is_kept = [&](u32 index) {
    return !kept_ids_ || kept_ids_->contains(integers_.limit() + index);
  };
  const SortedNames sorted = sort_names(records_, is_kept, resources_);
  kept_ids_.reset();
  notice_doubtful_names(integers_, records_, sorted, resources_.monitor);
  Array<u32> ranks =
      write_name_section(integers_, records_, sorted, out, layout, resources_.budget);
  records_.release();
  return {std::move(integers_), std::move(ranks), resources_.budget};
}

}  // namespace lexcore
