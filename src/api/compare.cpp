#include "lexcore/compare.hpp"

#include "api/state.hpp"
#include "describe/comparison.hpp"
#include "describe/table_writer.hpp"

namespace lexcore {
namespace {

const Headings kFigureHeadings{"ari", "nmi", "common", "added", "removed", "moved"};

void fill_figures(const Comparison& comparison, RowCells& cells) {
  cells.real(comparison.ari);
  cells.real(comparison.nmi);
  cells.count(comparison.common);
  cells.count(comparison.added);
  cells.count(comparison.removed);
  cells.count(comparison.moved);
}

void write_change_table(std::span<const ChangeRow> rows, const ClusterNames& before,
                        const ClusterNames& after, TableForm form, Output& out) {
  TableWriter table({"old", "new", "change", "old_size", "new_size", "shared"}, form, out);
  table.finish(rows.size(), [&](u64 index, RowCells& cells) {
    const ChangeRow& row = rows[index];
    cells.cluster(before, row.old_cluster);
    cells.cluster(after, row.new_cluster);
    cells.text(name_of(row.change));
    cells.count(row.old_size);
    cells.count(row.new_size);
    cells.count(row.shared);
  });
}

}  // namespace

std::string_view name_of(ClusterFate fate) {
  switch (fate) {
    case ClusterFate::kept:
      return "kept";
    case ClusterFate::split:
      return "split";
    case ClusterFate::merged:
      return "merged";
    case ClusterFate::born:
      return "born";
    case ClusterFate::lost:
      return "lost";
  }
  fail_usage("the fate is unknown");
}

Comparison compare(const Partition& old_partition, const Partition& new_partition) {
  // Each may take its own context's turn, so they come before the job's.
  const VertexNames old_names = old_partition.names();
  const VertexNames new_names = new_partition.names();
  const Context& context = old_partition.state()->vertices.context();
  const JobScope job(context);
  Changes changes = changes_between(
      {old_names.state()->names, old_partition.state()->partition, cluster_names_of(old_partition)},
      {new_names.state()->names, new_partition.state()->partition, cluster_names_of(new_partition)},
      job.resources);
  changes.figures.clusters = give<ChangeRow>(context, std::move(changes.rows));
  return changes.figures;
}

void write_comparison(const Comparison& comparison, const Partition& old_partition,
                      const Partition& new_partition, bool with_clusters, OutputFile& out,
                      TableForm form) {
  const JobScope job(old_partition.state()->vertices.context());
  job.resources.monitor.begin("write", 0, "rows");
  Output& output = output_of(out);
  if (form == TableForm::json) {
    RowCells cells(kFigureHeadings, form, output.text() += '{');
    fill_figures(comparison, cells);
    if (with_clusters) output.write(",\"clusters\":");
  } else if (!with_clusters) {
    TableWriter(kFigureHeadings, form, output).finish(1, [&](u64 /*row*/, RowCells& cells) {
      fill_figures(comparison, cells);
    });
  }
  if (with_clusters) {
    write_change_table(comparison.clusters, cluster_names_of(old_partition),
                       cluster_names_of(new_partition), form, output);
  }
  if (form == TableForm::json) output.write("}\n");
}

}  // namespace lexcore
