#include "partition/writer.hpp"

#include <fmt/ranges.h>

#include "base/text.hpp"
#include "partition/gephi.hpp"

namespace lexcore {
namespace {

void write_cluster_lines(const PartitionOf<CanonicalId>& partition, const Names& names,
                         u64 min_size, Budget& budget, Output& out) {
  const Members members(partition, budget);
  for (const ClusterId c : partition.cluster_ids()) {
    if (members.size(c) < min_size) break;
    for (const CanonicalId& v : members.of(c)) {
      if (&v != members.of(c).data()) out.text() += '\t';
      names.append_field(out.text(), v);
      out.flush_if_full();
    }
    out.end_row();
  }
}

}  // namespace

void write_partition(const PartitionOf<CanonicalId>& partition, const Names& names,
                     PartitionForm form, u64 min_size, Resources& resources, Output& out) {
  Budget& budget = resources.budget;
  if (form == PartitionForm::mcl) {
    write_cluster_lines(partition, names, min_size, budget, out);
    return;
  }
  const Array<u32, ClusterId> sizes = partition.sizes(budget);
  if (form == PartitionForm::gephi) out.write(fmt::format("{}\n", fmt::join(kGephiColumns, ",")));
  std::atomic<u64> escaped = 0;
  out.write_rows(names.size(), [&](u64 index, std::string& row) {
    const auto v = static_cast<CanonicalId>(index);
    if (form == PartitionForm::gephi) {
      const std::string name = names[v];
      const std::string field = to_gephi(name);
      if (field != name) ++escaped;
      append_quoted(row, field);
      append_quoted(row += ',', field);
      row += ',';
    } else {
      names.append_field(row, v);
      row += '\t';
    }
    if (const ClusterId cluster = partition.labels[v]; sizes[cluster] >= min_size) {
      append_number(row, cluster);
    } else {
      row += "-1";
    }
  });
  if (escaped == 0) return;
  resources.monitor.inform(
      NoticeKind::output,
      "escaped {}: a backslash is doubled for Gephi, and a blank stands before what a spreadsheet "
      "would take for a formula. Gephi undoes both; for the ids to match, double the backslashes "
      "in the table of edges too",
      counted(escaped.load(), "name"));
}

}  // namespace lexcore
