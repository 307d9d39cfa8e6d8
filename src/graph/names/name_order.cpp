#include "graph/names/name_order.hpp"

#include "base/cancellation.hpp"
#include "base/parallel.hpp"
#include "base/sort.hpp"

namespace lexcore {
namespace {

/// The first key of a name is its length in two bytes, then this many of its own.
constexpr u64 kBytesInFirstKey = 6;
/// Fewer names than this, or names that agree this far, are compared whole.
constexpr u64 kLeastForKeys = 16;
constexpr u64 kDeepestKey = 256;
constexpr u64 kKeysPerTask = 1 << 15;

/// Eight bytes of text from `from` on, as a number that sorts as they do.
u64 sort_word(std::string_view text, u64 from) {
  u64 word = 0;
  text.copy(reinterpret_cast<char*>(&word), sizeof word, from);
  return __builtin_bswap64(word);
}

/// Sorts names eight bytes at a time. `depth` is how many first bytes they agree in; past the first
/// key they agree in length too.
class TextSorter {
 public:
  explicit TextSorter(const NameRecords& records) : records_(records) {}

  // NOLINTNEXTLINE(misc-no-recursion): kDeepestKey bounds it.
  void sort_shared(std::span<Wide> keys, u64 depth, unsigned threads) const {
    if (keys.size() < kKeysPerTask || depth > kDeepestKey) {
      sort(keys, depth);
      return;
    }
    parallel_ranges(threads, keys.size(),
                    [&](u64 begin, u64 end) { set_keys(keys.subspan(begin, end - begin), depth); });
    sort_on_threads(keys, threads);
    // A long run of equal keys gets all threads, and many short ones make a task.
    std::vector<std::span<Wide>> tasks;
    for (u64 first = 0, begin = 0, end = 0; begin < keys.size(); begin = end) {
      end = end_of_equals(keys, begin);
      const bool is_long = end - begin >= kKeysPerTask;
      if (is_long) sort_shared(keys.subspan(begin, end - begin), next_depth(depth), threads);
      if (end - first < kKeysPerTask && end < keys.size()) continue;
      tasks.push_back(keys.subspan(first, (is_long ? begin : end) - first));
      first = end;
    }
    parallel_for(threads, tasks.size(),
                 [&](u64 task, unsigned) { sort_equals(tasks[task], depth); });
  }

 private:
  static u64 next_depth(u64 depth) { return depth == 0 ? kBytesInFirstKey : depth + sizeof(u64); }

  static u64 end_of_equals(std::span<const Wide> keys, u64 begin) {
    u64 end = begin + 1;
    while (end < keys.size() && keys[end].high == keys[begin].high) ++end;
    return end;
  }

  [[nodiscard]] std::string_view text_of(const Wide& key) const {
    return records_.spelling(key.low).text;
  }

  void set_keys(std::span<Wide> keys, u64 depth) const {
    for (Wide& key : keys) {
      const std::string_view text = text_of(key);
      key.high = depth == 0 ? text.size() << 48 | sort_word(text, 0) >> 16 : sort_word(text, depth);
    }
  }

  // NOLINTNEXTLINE(misc-no-recursion): kDeepestKey bounds it.
  void sort(std::span<Wide> keys, u64 depth) const {
    throw_if_cancelled();
    if (keys.size() < kLeastForKeys || depth > kDeepestKey) {
      std::sort(keys.begin(), keys.end(),
                [&](const Wide& a, const Wide& b) { return comes_before(text_of(a), text_of(b)); });
      return;
    }
    set_keys(keys, depth);
    sort_keys(keys);
    sort_equals(keys, depth);
  }

  // NOLINTNEXTLINE(misc-no-recursion): kDeepestKey bounds it.
  void sort_equals(std::span<Wide> keys, u64 depth) const {
    constexpr u64 kAhead = 16;
    for (u64 begin = 0, end = 0; begin < keys.size(); begin = end) {
      end = end_of_equals(keys, begin);
      if (end - begin == 1) continue;
      for (const Wide& key : keys.subspan(end, std::min(kAhead, keys.size() - end)))
        records_.prefetch_record(key.low);
      sort(keys.subspan(begin, end - begin), next_depth(depth));
    }
  }

  const NameRecords& records_;
};

}  // namespace

SortedNames sort_names(const NameRecords& records, const std::function<bool(u32 index)>& is_kept,
                       Resources& resources) {
  SortedNames sorted{{resources.budget, records.size() - records.texts()},
                     {resources.budget, records.texts()}};
  Wide* number = sorted.numbers.data();
  Wide* text = sorted.texts.data();
  records.for_each([&](const Spelling& spelling, u64 place) {
    if (!is_kept(records.index(place))) return;
    Wide*& next = spelling.text.empty() ? number : text;
    *next++ = {place, spelling.number};
  });
  sorted.numbers.shorten(number - sorted.numbers.data());
  sorted.texts.shorten(text - sorted.texts.data());
  sort_on_threads(sorted.numbers.span(), resources.threads());
  TextSorter(records).sort_shared(sorted.texts.span(), 0, resources.threads());
  return sorted;
}

}  // namespace lexcore
