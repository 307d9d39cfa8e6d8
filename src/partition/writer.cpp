#include "partition/writer.hpp"

#include <fmt/ranges.h>

#include "input/encoding.hpp"
#include "partition/gephi.hpp"
#include "partition/spreadsheet.hpp"

namespace lexcore {
namespace {

template <class Id, class NameList>
bool are_ascii(const NameList& names, u64 count) {
  const auto is_ascii = [](char c) { return static_cast<signed char>(c) >= 0; };
  for (const Id id : id_range<Id>(count)) {
    if (!std::ranges::all_of(names[id], is_ascii)) return false;
  }
  return true;
}

/// Without the mark, Excel reads a file in the system's own code page.
bool needs_byte_order_mark(LabelColumns columns, const Names& vertices) {
  if (!vertices.are_integers() && !are_ascii<CanonicalId>(vertices, vertices.size())) return true;
  return std::ranges::any_of(columns, [](const LabelColumn& column) {
    return !are_ascii<ClusterId>(column.names(), column.names().named());
  });
}

}  // namespace

void write_tsv(LabelColumns columns, const Names& vertices, Output& out) {
  const bool is_plain_partition = columns.size() == 1 && columns[0].heading() == "cluster";
  if (!is_plain_partition) {
    out.write("vertex");
    for (const LabelColumn& column : columns) append_field(out.text() += '\t', column.heading());
    out.end_row();
  }
  out.write_rows(vertices.size(), [&](u64 index, std::string& row) {
    const auto v = static_cast<CanonicalId>(index);
    vertices.append_field(row, v);
    for (const LabelColumn& column : columns) append_field(row += '\t', column[v]);
  });
}

void write_csv(LabelColumns columns, const Names& vertices, Progress& monitor, Output& out) {
  std::atomic<u64> marked = 0;
  const auto append_cell = [&](std::string& row, const std::string& name) {
    const std::string cell = to_spreadsheet(name);
    if (cell != name) ++marked;
    append_csv_field(row, cell);
  };
  if (needs_byte_order_mark(columns, vertices)) out.write(kByteOrderMark);
  out.write("vertex");
  for (const LabelColumn& column : columns) append_cell(out.text() += ',', column.heading());
  out.end_row();
  out.write_rows(vertices.size(), [&](u64 index, std::string& row) {
    const auto v = static_cast<CanonicalId>(index);
    append_cell(row, vertices[v]);
    for (const LabelColumn& column : columns) append_cell(row += ',', column[v]);
  });
  if (marked == 0) return;
  monitor.inform(NoticeKind::output,
                 "put an apostrophe before {} that a spreadsheet would change; lexcore drops it "
                 "when it reads the file",
                 counted(marked.load(), "name"));
}

void write_mcl(const LabelColumn& column, const Names& vertices, Budget& budget, Output& out) {
  const Members members(column.partition(), budget);
  for (const ClusterId c : column.partition().cluster_ids()) {
    if (!column.shows(c)) continue;
    for (const CanonicalId& v : members.of(c)) {
      if (&v != members.of(c).data()) out.text() += '\t';
      vertices.append_field(out.text(), v);
      out.flush_if_full();
    }
    out.end_row();
  }
}

void write_gephi(const LabelColumn& column, const Names& vertices, Progress& monitor, Output& out) {
  out.write(fmt::format("{}\n", fmt::join(kGephiColumns, ",")));
  std::atomic<u64> escaped = 0;
  out.write_rows(vertices.size(), [&](u64 index, std::string& row) {
    const auto v = static_cast<CanonicalId>(index);
    const std::string name = vertices[v];
    const std::string field = to_gephi(name);
    if (field != name) ++escaped;
    append_quoted(row, field);
    append_quoted(row += ',', field);
    append_csv_field(row += ',', to_gephi(column[v]));
  });
  if (escaped == 0) return;
  monitor.inform(
      NoticeKind::output,
      "escaped {}: a backslash is doubled for Gephi, and a blank stands before what a spreadsheet "
      "would take for a formula. Gephi undoes both; for the ids to match, double the backslashes "
      "in the table of edges too",
      counted(escaped.load(), "name"));
}

}  // namespace lexcore
