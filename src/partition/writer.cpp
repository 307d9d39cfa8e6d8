#include "partition/writer.hpp"

#include "base/text.hpp"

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
                     PartitionForm form, u64 min_size, Budget& budget, Output& out) {
  if (form == PartitionForm::mcl) {
    write_cluster_lines(partition, names, min_size, budget, out);
    return;
  }
  const Array<u32, ClusterId> sizes = partition.sizes(budget);
  if (form == PartitionForm::gephi) out.write("Id,Label,Cluster\n");
  for (const CanonicalId v : id_range<CanonicalId>(names.size())) {
    std::string& row = out.text();
    if (form == PartitionForm::gephi) {
      const std::string name = names[v];
      append_quoted(row, name);
      append_quoted(row += ',', name);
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
    out.end_row();
  }
}

}  // namespace lexcore
