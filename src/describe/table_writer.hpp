// One description of a row, written as tab-separated text or as JSON.
#pragma once

#include <vector>

#include "lexcore/describe.hpp"
#include "partition/cluster_names.hpp"
#include "storage/output.hpp"

namespace lexcore {

using Headings = std::vector<std::string_view>;

/// Appends a row's cells, one call for each heading. In JSON they are the members of an object.
class RowCells {
 public:
  RowCells(const Headings& headings, TableForm form, std::string& out)
      : headings_(headings), is_json_(form == TableForm::json), out_(out) {}

  void count(u64 value);
  /// NaN is null in JSON.
  void real(double value);
  void text(std::string_view value);
  /// kAbsent is an empty cell, or null.
  void cluster(const ClusterNames& names, u32 cluster);
  /// As one line of CSV, or as an array.
  void list(const std::vector<std::string>& values);

 private:
  void start_cell();
  void append_text(std::string_view value);

  const Headings& headings_;
  bool is_json_;
  std::string& out_;
  size_t filled_ = 0;
};

class TableWriter {
 public:
  /// Runs on any thread.
  using Fill = std::function<void(u64 row, RowCells& cells)>;

  /// Writes the header, or opens the array.
  TableWriter(Headings headings, TableForm form, Output& out);

  /// Rows that others are sure to follow.
  void write_rows(u64 count, const Fill& fill) { write(count, fill, false); }
  /// The last rows, and the end of the table.
  void finish(u64 count, const Fill& fill);

 private:
  void write(u64 count, const Fill& fill, bool is_last);

  Headings headings_;
  TableForm form_;
  Output& out_;
};

}  // namespace lexcore
