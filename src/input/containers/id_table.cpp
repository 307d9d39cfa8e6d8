#include "input/containers/id_table.hpp"

#include <algorithm>
#include <set>

#include "input/encoding.hpp"
#include "input/sample.hpp"
#include "input/table/header_words.hpp"

namespace lexcore {
namespace {

bool has_title(SampleRows rows, size_t column) {
  const std::string_view first = rows[0].at(column);
  return is_column_word(first) || (!is_numeric(first) && is_numeric(rows[1].at(column)));
}

/// The values of the second column that the first has too.
u64 count_shared_values(SampleRows rows) {
  std::set<std::string_view> firsts;
  for (const SampleRow& row : rows) firsts.insert(row.at(0));
  return std::ranges::count_if(rows,
                               [&](const SampleRow& row) { return firsts.contains(row.at(1)); });
}

/// Empty if the text is no table. Its reader will then say what it is.
Sample sample_of_table(Source& text, InputOptions& options) {
  try {
    Progress silent;
    const Head head = take_table_head(text, options, silent);
    return head.split({options.delimiter.value_or(' '), options.comments});
  } catch (const CancelledError&) {
    throw;
  } catch (const Error&) {
    return {};
  }
}

}  // namespace

bool is_table_of_ids(Source source, InputOptions options) {
  const std::string encoding = choose_encoding(source, options.encoding);
  Source text = to_utf8(std::move(source), encoding);
  const Sample sample = sample_of_table(text, options);
  const SampleRows rows = sample.rows;
  constexpr size_t kHeaderAndTwoRows = 3;
  if (rows.size() < kHeaderAndTwoRows || names_two_ends(rows[0].fields)) return false;
  if (!has_title(rows, 0) && !has_title(rows, 1)) return false;
  const SampleRows data = rows.subspan(1);
  return has_distinct_values(data, 0) && has_distinct_values(data, 1) &&
         2 * count_shared_values(data) < data.size();
}

}  // namespace lexcore
