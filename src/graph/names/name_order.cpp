#include "graph/names/name_order.hpp"

#include "base/cancellation.hpp"
#include "base/sort.hpp"

namespace lexcore {
namespace {

/// The first key of a name is its length in two bytes, then this many of its own.
constexpr u64 kBytesInFirstKey = 6;
/// Fewer names than this, or names that agree this far, are compared whole.
constexpr u64 kLeastForKeys = 16;
constexpr u64 kDeepestKey = 256;

/// Eight bytes of text from `from` on, as a number that sorts as they do.
u64 sort_word(std::string_view text, u64 from) {
  u64 word = 0;
  text.copy(reinterpret_cast<char*>(&word), sizeof word, from);
  return __builtin_bswap64(word);
}

/// Sorts names that agree in length and in their first `depth` bytes, eight more bytes at a time.
// NOLINTNEXTLINE(misc-no-recursion): kDeepestKey bounds it.
void sort_text(const NameRecords& records, std::span<Wide> keys, u64 depth) {
  throw_if_cancelled();
  const auto text_of = [&](const Wide& key) { return records.spelling(key.low).text; };
  if (keys.size() < kLeastForKeys || depth > kDeepestKey) {
    std::sort(keys.begin(), keys.end(),
              [&](const Wide& a, const Wide& b) { return comes_before(text_of(a), text_of(b)); });
    return;
  }
  for (Wide& key : keys) {
    const std::string_view text = text_of(key);
    key.high = depth == 0 ? text.size() << 48 | sort_word(text, 0) >> 16 : sort_word(text, depth);
  }
  sort_keys(keys);
  const u64 next_depth = depth == 0 ? kBytesInFirstKey : depth + sizeof(u64);
  for (u64 begin = 0, end = 0; begin < keys.size(); begin = end) {
    while (end < keys.size() && keys[end].high == keys[begin].high) ++end;
    if (end - begin > 1) sort_text(records, keys.subspan(begin, end - begin), next_depth);
  }
}

}  // namespace

SortedNames sort_names(const NameRecords& records, Resources& resources) {
  SortedNames sorted{{resources.budget, records.size() - records.texts()},
                     {resources.budget, records.texts()}};
  Wide* number = sorted.numbers.data();
  Wide* text = sorted.texts.data();
  records.for_each([&](const Spelling& spelling, u64 place) {
    Wide*& next = spelling.text.empty() ? number : text;
    *next++ = {place, spelling.number};
  });
  sort_keys(sorted.numbers.span());
  sort_text(records, sorted.texts.span(), 0);
  return sorted;
}

}  // namespace lexcore
