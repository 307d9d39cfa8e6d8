#include "describe/table_writer.hpp"

#include <fmt/ranges.h>

#include <cmath>

namespace lexcore {
namespace {

/// The text is UTF-8, as all names are.
void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  for (const char c : text) {
    if (static_cast<u8>(c) < ' ') {
      out += fmt::format("\\u{:04x}", static_cast<int>(c));
      continue;
    }
    if (c == '"' || c == '\\') out += '\\';
    out += c;
  }
  out += '"';
}

}  // namespace

void RowCells::start_cell() {
  if (filled_ > 0) out_ += is_json_ ? ',' : '\t';
  if (is_json_) out_.append("\"").append(headings_[filled_]).append("\":");
  ++filled_;
}

void RowCells::append_text(std::string_view value) {
  if (is_json_) {
    append_json_string(out_, value);
  } else {
    append_field(out_, value);
  }
}

void RowCells::count(u64 value) {
  start_cell();
  append_number(out_, value);
}

void RowCells::real(double value) {
  // Sums of unit weights are whole, and print several times as fast as integers.
  constexpr double kExactIntegers = 0x1p53;
  if (value >= 0 && value < kExactIntegers && value == std::floor(value)) {
    count(static_cast<u64>(value));
    return;
  }
  start_cell();
  if (is_json_ && std::isnan(value)) {
    out_ += "null";
  } else {
    append_real(out_, value);
  }
}

void RowCells::text(std::string_view value) {
  start_cell();
  append_text(value);
}

void RowCells::cluster(const ClusterNames& names, u32 cluster) {
  start_cell();
  if (cluster != kAbsent) {
    append_text(names[ClusterId{cluster}]);
  } else if (is_json_) {
    out_ += "null";
  }
}

void RowCells::list(const std::vector<std::string>& values) {
  std::string items;
  for (const std::string& value : values) {
    if (!items.empty()) items += ',';
    if (is_json_) {
      append_json_string(items, value);
    } else if (value.find_first_of(",\"\r\n") != std::string::npos) {
      append_quoted(items, value);
    } else {
      items += value;
    }
  }
  start_cell();
  if (is_json_) {
    out_.append("[").append(items).append("]");
  } else {
    append_field(out_, items);
  }
}

TableWriter::TableWriter(Headings headings, TableForm form, Output& out)
    : headings_(std::move(headings)), form_(form), out_(out) {
  out_.write(form_ == TableForm::json ? "[\n" : fmt::format("{}\n", fmt::join(headings_, "\t")));
}

void TableWriter::write(u64 count, const Fill& fill, bool is_last) {
  const bool is_json = form_ == TableForm::json;
  out_.write_rows(count, [&](u64 row, std::string& text) {
    if (is_json) text += '{';
    RowCells cells(headings_, form_, text);
    fill(row, cells);
    if (is_json) text += is_last && row + 1 == count ? "}" : "},";
  });
}

void TableWriter::finish(u64 count, const Fill& fill) {
  write(count, fill, true);
  if (form_ == TableForm::json) out_.write("]\n");
}

}  // namespace lexcore
