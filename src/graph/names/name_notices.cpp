#include "graph/names/name_notices.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.hpp"
#include "input/edge_batch.hpp"

namespace lexcore {
namespace {

void notice_respelled_numbers(const SmallIntegers& integers, const NameRecords& records,
                              const SortedNames& sorted, Progress& monitor) {
  constexpr double kLargestWhole = 1e18;
  if (sorted.numbers.empty() && integers.empty()) return;
  for (const Wide& key : sorted.texts) {
    const std::string_view text = records.spelling(key.low).text;
    const auto value = parse_real(text);
    if (!value || *value < 0 || *value > kLargestWhole || *value != std::floor(*value)) continue;
    const auto whole = static_cast<u64>(*value);
    if (integers.contains(whole) || text.find_first_of(".eE") != std::string_view::npos) {
      monitor.doubt(NoticeKind::names,
                    "numbers are spelled in two ways: names stay as typed, so {} and '{}' are "
                    "different vertices",
                    excerpt(text), whole);
      return;
    }
  }
}

void notice_missing_values(const NameRecords& records, const SortedNames& sorted,
                           Progress& monitor) {
  constexpr size_t kLongestMissingName = 7;
  for (const Wide& key : sorted.texts) {
    const std::string_view text = records.spelling(key.low).text;
    if (text.size() > kLongestMissingName) return;
    if (!is_missing_name(text)) continue;
    monitor.doubt(NoticeKind::names,
                  "{} is read as a name; if it marks a missing value, drop its rows",
                  excerpt(text));
  }
}

/// A character that cannot be told by eye from a space, or from nothing.
struct Unseen {
  std::string_view character;
  std::string_view looks_like;
  std::string_view name;
};

constexpr std::array<Unseen, 11> kUnseen{{
    {"\u00a0", " ", "a no-break space"},
    {"\u202f", " ", "a narrow no-break space"},
    {"\u2002", " ", "an en space"},
    {"\u2003", " ", "an em space"},
    {"\u2009", " ", "a thin space"},
    {"\u00ad", "", "a soft hyphen"},
    {"\u200b", "", "a zero-width space"},
    {"\u200e", "", "a left-to-right mark"},
    {"\u200f", "", "a right-to-left mark"},
    {"\u2060", "", "a word joiner"},
    {"\ufeff", "", "a byte order mark"},
}};

struct Disguise {
  std::string plain_name;
  const Unseen* cause = nullptr;  ///< The first in the name. Null if the name is plain itself.
};

Disguise disguise_of(std::string_view name) {
  constexpr std::string_view kFirstBytes = "\xc2\xe2\xef";  // Of the characters above.
  Disguise disguise;
  const auto may_be_unseen = [&](char c) {
    return static_cast<u8>(c) >= 0x80 && kFirstBytes.find(c) != std::string_view::npos;
  };
  if (std::ranges::none_of(name, may_be_unseen)) return disguise;
  while (!name.empty()) {
    const auto unseen = std::ranges::find_if(
        kUnseen, [&](const Unseen& each) { return name.starts_with(each.character); });
    const bool is_unseen = unseen != kUnseen.end();
    if (is_unseen && disguise.cause == nullptr) disguise.cause = &*unseen;
    disguise.plain_name += is_unseen ? unseen->looks_like : name.substr(0, 1);
    name.remove_prefix(is_unseen ? unseen->character.size() : 1);
  }
  return disguise;
}

void notice_lookalikes(const NameRecords& records, const SortedNames& sorted, Progress& monitor) {
  if (sorted.texts.empty()) return;
  const auto is_vertex = [&](std::string_view name) {
    return std::ranges::binary_search(sorted.texts, name, comes_before, [&](const Wide& key) {
      return records.spelling(key.low).text;
    });
  };
  // The records' order depends on the threads, so the example is the first in canonical order.
  std::string_view example;
  records.for_each([&](const Spelling& spelling, u64 /*place*/) {
    if (!example.empty() && comes_before(example, spelling.text)) return;
    const Disguise disguise = disguise_of(spelling.text);
    if (disguise.cause != nullptr && is_vertex(disguise.plain_name) && is_vertex(spelling.text)) {
      example = spelling.text;
    }
  });
  if (example.empty()) return;
  const Disguise disguise = disguise_of(example);
  monitor.doubt(NoticeKind::names,
                "two vertices look like {}, for one has {} in its name; names stay as typed",
                excerpt(disguise.plain_name), disguise.cause->name);
}

}  // namespace

void notice_doubtful_names(const SmallIntegers& integers, const NameRecords& records,
                           const SortedNames& sorted, Progress& monitor) {
  notice_respelled_numbers(integers, records, sorted, monitor);
  notice_missing_values(records, sorted, monitor);
  notice_lookalikes(records, sorted, monitor);
}

}  // namespace lexcore
