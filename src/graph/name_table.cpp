#include "graph/name_table.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <cmath>
#include <mutex>

#include "base/random.hpp"
#include "base/sort.hpp"
#include "base/text.hpp"

namespace lexcore {
namespace {

constexpr u64 kPlaceMask = (u64{1} << 40) - 1;
constexpr u64 kRecordHeader = sizeof(u32) + sizeof(u16);

/// A name in a record or a batch: text, or an integer if the text is empty.
struct Spelling {
  std::string_view text;
  u64 number = 0;

  static Spelling of_record(const char* record) {
    const auto length = load<u16>(record + sizeof(u32));
    const char* body = record + kRecordHeader;
    return length == 0 ? Spelling{{}, load<u64>(body)} : Spelling{{body, length}};
  }
  [[nodiscard]] u64 hash() const {
    return text.empty() ? mix(number) : XXH3_64bits(text.data(), text.size());
  }
  [[nodiscard]] u64 bytes() const { return text.empty() ? sizeof number : text.size(); }
  bool operator==(const Spelling&) const = default;
};

/// Eight bytes of text from `from` on, as a number that sorts as they do.
u64 sort_word(std::string_view text, u64 from) {
  u64 word = 0;
  text.copy(reinterpret_cast<char*>(&word), sizeof word, from);
  return __builtin_bswap64(word);
}

bool comes_before(std::string_view a, std::string_view b) {
  return a.size() != b.size() ? a.size() < b.size() : a < b;
}

}  // namespace

struct NameTable::Key {
  Spelling spelling;
  u64 hash;
  u64 index;  ///< In its batch.
};

/// The hashed names in order. The low half of each key is its record's place.
struct NameTable::Sorted {
  Array<Wide> numbers;
  Array<Wide> texts;
};

NameTable::NameTable(Resources& resources)
    : resources_(resources),
      direct_limit_(std::min(u64{1} << 27, round_up(resources.budget.limit() / 4, 64))),
      present_(resources.budget, direct_limit_ / 64),
      slots_(resources.budget, 1024),
      block_bits_(resources.budget.limit() >= 512 * kMiB ? 23 : 18) {}

void NameTable::intern(const NameBatch& batch, u32* ids) {
  constexpr size_t kKeysAtOnce = 1024;
  std::array<Key, kKeysAtOnce> keys;
  size_t waiting = 0;
  for (size_t i = 0; i < batch.names.size(); ++i) {
    const Name name = batch.names[i];
    if (name < direct_limit_) {
      const std::atomic_ref word(present_[name / 64]);
      const u64 bit = u64{1} << (name % 64);
      if ((word.load(std::memory_order_relaxed) & bit) == 0)
        word.fetch_or(bit, std::memory_order_relaxed);
      ids[i] = static_cast<u32>(name);
      continue;
    }
    const Spelling spelling =
        name < kFirstText ? Spelling{{}, name} : Spelling{batch.text_of(name)};
    keys[waiting++] = {spelling, spelling.hash(), i};
    if (waiting == kKeysAtOnce)
      intern_hashed(std::span(keys).first(std::exchange(waiting, 0)), ids);
  }
  if (waiting > 0) intern_hashed(std::span(keys).first(waiting), ids);
}

u64 NameTable::probe(const Key& key) const {
  const u64 mask = slots_.size() - 1;
  for (u64 i = key.hash & mask;; i = (i + 1) & mask) {
    const u64 slot = slots_[i];
    if (slot == 0) return i;
    if ((slot ^ key.hash) <= kPlaceMask &&
        Spelling::of_record(record_at((slot & kPlaceMask) - 1)) == key.spelling) {
      return i;
    }
  }
}

void NameTable::intern_hashed(std::span<Key> keys, u32* ids) {
  constexpr size_t kAhead = 24;
  size_t missing = 0;
  {
    const std::shared_lock lock(mutex_);
    const u64 mask = slots_.size() - 1;
    for (size_t i = 0; i < keys.size() + 2 * kAhead; ++i) {
      if (i < keys.size()) prefetch(&slots_[keys[i].hash & mask]);
      if (i >= kAhead && i - kAhead < keys.size()) {
        const u64 hash = keys[i - kAhead].hash;
        u64 at = hash & mask;
        while (slots_[at] != 0 && (slots_[at] ^ hash) > kPlaceMask) at = (at + 1) & mask;
        if (slots_[at] != 0) prefetch(record_at((slots_[at] & kPlaceMask) - 1));
      }
      if (i < 2 * kAhead) continue;
      const Key& key = keys[i - 2 * kAhead];
      if (const u64 slot = slots_[probe(key)]) {
        ids[key.index] = load<u32>(record_at((slot & kPlaceMask) - 1));
      } else {
        keys[missing++] = key;
      }
    }
  }
  if (missing == 0) return;
  const std::unique_lock lock(mutex_);
  for (const Key& key : keys.first(missing)) {
    sketch(key.hash);
    try {
      ids[key.index] = overflowed_ ? 0 : insert(key);
    } catch (const BudgetError&) {
      overflowed_ = true;
    }
  }
}

u32 NameTable::insert(const Key& key) {
  if (4 * hashed_ >= 3 * slots_.size()) grow();
  u64& slot = slots_[probe(key)];
  if (slot != 0) return load<u32>(record_at((slot & kPlaceMask) - 1));
  if (direct_limit_ + hashed_ >= kMaxVertices) {
    fail("the graph has more than {} vertices, which is lexcore's limit", hashed_);
  }
  const auto& [text, number] = key.spelling;
  const u64 bytes = kRecordHeader + key.spelling.bytes();
  if (blocks_.empty() || block_ends_.back() + bytes > blocks_.back().size()) {
    blocks_.emplace_back(resources_.budget, (u64{1} << block_bits_) - kSlack);
    block_ends_.push_back(0);
  }
  const u64 place = ((blocks_.size() - 1) << block_bits_) + block_ends_.back();
  char* record = &blocks_.back()[block_ends_.back()];
  const auto id = static_cast<u32>(direct_limit_ + hashed_++);
  store(record, id);
  store(record + sizeof id, static_cast<u16>(text.size()));
  std::memcpy(record + kRecordHeader,
              text.empty() ? static_cast<const void*>(&number) : text.data(), key.spelling.bytes());
  block_ends_.back() += bytes;
  hashed_bytes_ += key.spelling.bytes();
  texts_ += text.empty() ? 0 : 1;
  slot = (key.hash & ~kPlaceMask) | (place + 1);
  return id;
}

template <class Visit>
void NameTable::for_each_record(const Visit& visit) const {
  for (u64 block = 0; block < blocks_.size(); ++block) {
    for (u64 at = 0; at < block_ends_[block];) {
      const Spelling spelling = Spelling::of_record(&blocks_[block][at]);
      visit(spelling, (block << block_bits_) + at);
      at += kRecordHeader + spelling.bytes();
    }
  }
}

void NameTable::grow() {
  slots_ = Array<u64>(resources_.budget, 2 * slots_.size());
  const u64 mask = slots_.size() - 1;
  for_each_record([&](const Spelling& spelling, u64 place) {
    const u64 hash = spelling.hash();
    u64 at = hash & mask;
    while (slots_[at] != 0) at = (at + 1) & mask;
    slots_[at] = (hash & ~kPlaceMask) | (place + 1);
  });
}

void NameTable::sketch(u64 hash) {
  u8& longest = sketch_[hash >> (64 - kSketchBits)];
  longest = std::max(longest, static_cast<u8>(std::countl_zero(hash << kSketchBits | 1) + 1));
}

Shape NameTable::shape() const {
  Shape shape{.hashed_names = hashed_, .hashed_name_bytes = hashed_bytes_};
  if (overflowed_) {
    double harmonic = 0;
    for (const u8 longest : sketch_) harmonic += std::exp2(-longest);
    const auto registers = static_cast<double>(sketch_.size());
    const double estimate = 0.7213 * registers * registers / harmonic;
    // A tenth more is six standard errors. Names that come later tend to be longer.
    shape.hashed_names = std::max(hashed_, static_cast<u64>(1.1 * estimate));
    shape.hashed_name_bytes = shape.hashed_names * (hashed_bytes_ / std::max<u64>(1, hashed_) + 3);
  }
  u64 direct = 0;
  for (const u64 word : present_) direct += word == 0 ? 0 : std::popcount(word);
  shape.vertices = direct + shape.hashed_names;
  shape.name_bytes = texts_ == 0 ? (hashed_ == 0 ? 4 : 8) * shape.vertices
                                 : 9 * direct + shape.hashed_name_bytes + 12 * (hashed_ - texts_);
  return shape;
}

/// Sorts names that agree in length and in their first `depth` bytes, eight more bytes at a time.
void NameTable::sort_text(std::span<Wide> keys, u64 depth) const {  // NOLINT(misc-no-recursion)
  const auto text_of = [&](const Wide& key) {
    return Spelling::of_record(record_at(key.low)).text;
  };
  constexpr u64 kDeepest = 256;
  if (keys.size() < 16 || depth > kDeepest) {
    std::sort(keys.begin(), keys.end(),
              [&](const Wide& a, const Wide& b) { return comes_before(text_of(a), text_of(b)); });
    return;
  }
  for (Wide& key : keys) {
    const std::string_view text = text_of(key);
    key.high = depth == 0 ? text.size() << 48 | sort_word(text, 0) >> 16 : sort_word(text, depth);
  }
  sort_keys(keys);
  for (u64 begin = 0, end = 0; begin < keys.size(); begin = end) {
    while (end < keys.size() && keys[end].high == keys[begin].high) ++end;
    if (end - begin > 1) sort_text(keys.subspan(begin, end - begin), depth == 0 ? 6 : depth + 8);
  }
}

NameTable::Sorted NameTable::sort_records() {
  slots_ = {};
  Sorted sorted{{resources_.budget, hashed_ - texts_}, {resources_.budget, texts_}};
  Wide* number = sorted.numbers.data();
  Wide* text = sorted.texts.data();
  for_each_record([&](const Spelling& spelling, u64 place) {
    *(spelling.text.empty() ? number : text)++ = {place, spelling.number};
  });
  sort_keys(sorted.numbers.span());
  sort_text(sorted.texts.span(), 0);
  return sorted;
}

void NameTable::notice_respelled_numbers(const Sorted& sorted) const {
  const bool has_integers =
      !sorted.numbers.empty() ||
      std::any_of(present_.begin(), present_.end(), [](u64 word) { return word != 0; });
  if (!has_integers) return;
  for (const Wide& key : sorted.texts) {
    const std::string_view text = Spelling::of_record(record_at(key.low)).text;
    const auto value = parse_real(text);
    if (!value || *value < 0 || *value > 1e18 || *value != std::floor(*value)) continue;
    const auto whole = static_cast<u64>(*value);
    const bool has_twin = whole < direct_limit_ && (present_[whole / 64] >> (whole % 64) & 1) != 0;
    if (has_twin || text.find_first_of(".eE") != std::string_view::npos) {
      resources_.monitor.notice(
          fmt::format("numbers are spelled in two ways: names stay as typed, so {} and '{}' are "
                      "different vertices",
                      excerpt(text), whole));
      return;
    }
  }
}

void NameTable::notice_missing_values(const Sorted& sorted) const {
  constexpr size_t kLongest = 7;
  for (const Wide& key : sorted.texts) {
    const std::string_view text = Spelling::of_record(record_at(key.low)).text;
    if (text.size() > kLongest) return;
    if (!is_missing_name(text)) continue;
    resources_.monitor.notice(fmt::format(
        "{} is read as a name; if it marks a missing value, drop its rows", excerpt(text)));
  }
}

IdMap NameTable::finish(SectionWriter& out, NameLayout& layout) {
  Budget& budget = resources_.budget;
  const Sorted sorted = sort_records();
  if (texts_ > 0) notice_respelled_numbers(sorted);
  notice_missing_values(sorted);

  IdMap map;
  map.direct_limit_ = direct_limit_;
  u64 words = present_.size();
  while (words > 0 && present_[words - 1] == 0) --words;
  map.ranks_ = Array<u32>(budget, words);
  for (u64 i = 0; i < words; ++i) map.ranks_[i] = std::popcount(present_[i]);
  map.direct_count_ = exclusive_sums(map.ranks_.span());
  u64 largest = 0;
  if (words > 0) {
    const u64* first =
        std::find_if(present_.begin(), present_.end(), [](u64 word) { return word != 0; });
    map.least_ = 64 * (first - present_.begin()) + std::countr_zero(*first);
    largest = 64 * words - 1 - std::countl_zero(present_[words - 1]);
    map.is_range_ = largest - map.least_ + 1 == map.direct_count_;
  }
  const u64 count = map.direct_count_ + hashed_;
  if (hashed_ > 0) map.remap_ = Array<u32>(budget, count);

  layout.is_text = texts_ > 0 ? 1 : 0;
  if (texts_ == 0 && count > 0) {
    layout.base = words > 0 ? map.least_ : sorted.numbers[0].high;
    if (hashed_ > 0) largest = sorted.numbers[hashed_ - 1].high;
    layout.width = packed_width(largest - layout.base - (count - 1));
  }

  // Integers come in order, and the texts are merged in among them.
  u32 rank = 0;
  std::vector<std::array<u64, 2>> lengths;
  const auto write_text = [&](std::string_view text) {
    if (lengths.empty() || lengths.back()[0] != text.size()) lengths.push_back({text.size(), 0});
    ++lengths.back()[1];
    out.write(text.data(), text.size());
    layout.text_bytes += text.size();
  };
  const auto dense_id = [&](const Wide& key) {
    return map.direct_count_ + (load<u32>(record_at(key.low)) - direct_limit_);
  };
  const Wide* next_text = sorted.texts.begin();
  const auto write_texts_before = [&](std::optional<std::string_view> limit) {
    for (; next_text != sorted.texts.end(); ++next_text) {
      if (sorted.texts.end() - next_text > 16) prefetch(record_at(next_text[16].low));
      const std::string_view text = Spelling::of_record(record_at(next_text->low)).text;
      if (limit && !comes_before(text, *limit)) return;
      write_text(text);
      map.remap_[dense_id(*next_text)] = rank++;
    }
  };
  const auto write_integer = [&](u64 value, u64 dense) {
    if (texts_ == 0) {
      out.write_packed(value - layout.base - rank, layout.width);
    } else {
      const std::string digits = std::to_string(value);
      write_texts_before(digits);
      write_text(digits);
    }
    if (hashed_ > 0) map.remap_[dense] = rank;
    ++rank;
  };
  for (u64 i = 0, dense = 0; i < words; ++i) {
    for (u64 word = present_[i]; word != 0; word &= word - 1)
      write_integer(64 * i + std::countr_zero(word), dense++);
  }
  for (const Wide& key : sorted.numbers) write_integer(key.high, dense_id(key));
  write_texts_before(std::nullopt);
  layout.lengths = lengths.size();
  out.write(lengths.data(), lengths.size() * sizeof lengths[0]);

  blocks_.clear();
  map.present_ = std::move(present_);
  return map;
}

}  // namespace lexcore
