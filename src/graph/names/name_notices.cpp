#include "graph/names/name_notices.hpp"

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

}  // namespace

void notice_doubtful_names(const SmallIntegers& integers, const NameRecords& records,
                           const SortedNames& sorted, Progress& monitor) {
  notice_respelled_numbers(integers, records, sorted, monitor);
  notice_missing_values(records, sorted, monitor);
}

}  // namespace lexcore
