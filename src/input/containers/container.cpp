#include "input/containers/container.hpp"

#include <sstream>

#include "input/containers/archive.hpp"
#include "input/containers/members.hpp"
#include "input/decompress.hpp"
#include "input/sample.hpp"
#include "input/table/header_words.hpp"

namespace lexcore {

InputReader::Container::Container(InputReader& reader, std::string_view kind, Expansion expansion)
    : reader_(reader), kind_(kind), expansion_(std::move(expansion)), options_(reader.options_) {
  options_.member.clear();
  reader.surroundings_.has_used_member = true;
}

void InputReader::Container::read(Source packed, const std::string& member,
                                  std::string_view outer_compression) {
  const std::string_view inner = compression_of(packed);
  InputReport report{.compression = std::string(inner == "none" ? outer_compression : inner),
                     .container = kind_,
                     .member = member};
  Progress* monitor = &reader_.resources_.monitor;
  Source source = kind_ == "folder" ? expansion_.unpack_file(std::move(packed), monitor)
                                    : expansion_.unpack_member(std::move(packed), monitor);
  if (!archive_kind(source).empty()) {
    fail("{}: this is an archive inside a {}; give it on its own", source.name(), kind_);
  }
  if (!is_part(member)) {
    reader_.read_file(std::move(source), std::move(report), options_);
    return;
  }
  // A job leaves parts that are empty, or hold only the header, where it had no rows.
  const std::string_view start = source.peek(kLongestHeader);
  const bool has_one_line = start.size() < kLongestHeader &&
                            start.find_first_not_of("\r\n", start.find('\n')) == start.npos;
  if (has_one_line && !first_part_) {
    report.file = source.name();
    short_parts_.emplace_back(start, std::move(report));
  } else {
    read_part(std::move(source), std::move(report));
  }
}

void InputReader::Container::finish() {
  for (auto& [text, report] : short_parts_) {
    read_part({report.file, as_device(std::make_shared<std::istringstream>(text))}, report);
  }
}

/// A small part holds too little evidence of its own, so all are read as the first with rows.
void InputReader::Container::read_part(Source source, InputReport report) {
  const InputOptions options = first_part_ ? like_first_part(*first_part_, source) : options_;
  reader_.read_file(std::move(source), std::move(report), options);
  const std::optional<char> delimiter = reader_.surroundings_.last_delimiter;
  if (first_part_ || !delimiter) return;
  first_part_ = reader_.reports_.back();
  delimiter_ = *delimiter;
}

InputOptions InputReader::Container::like_first_part(const InputReport& first,
                                                     Source& source) const {
  InputOptions options = options_;
  options.format = Format::edges;
  options.delimiter = delimiter_;
  Head head;
  head.text = source.peek(kLongestHeader);
  const Sample sample = head.split({delimiter_, options.comments});
  const bool has_same_header = !sample.rows.empty() && sample.rows[0].fields == first.header;
  const bool has_other_header =
      !sample.rows.empty() && !has_same_header && names_two_ends(sample.rows[0].fields);
  if (has_other_header && !first.header.empty()) return options;
  if (!options.header || has_same_header) options.header = has_same_header;
  const bool are_first_two =
      first.columns[0] == 1 && first.columns[1] == 2 && first.columns.size() == 2;
  const bool needs_no_choice =
      first.columns[0] == first.columns[1] ||
      (are_first_two && !sample.rows.empty() && sample.rows[0].fields.size() == 2);
  if (needs_no_choice) return options;
  options.columns.clear();
  for (const u64 column : first.columns) options.columns.push_back(std::to_string(column));
  return options;
}

void InputReader::Container::notice_choice(const std::vector<std::string>& chosen,
                                           const std::string& container) const {
  reader_.resources_.monitor.inform(
      NoticeKind::reading, Place{container}, "took '{}'{} for the graph ({} chooses others)",
      chosen.front(), chosen.size() > 1 ? fmt::format(" and {} more", chosen.size() - 1) : "",
      option("member"));
}

}  // namespace lexcore
