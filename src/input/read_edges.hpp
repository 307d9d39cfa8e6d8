// Reading one input of any format into a sink.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/edge_batch.hpp"
#include "input/source.hpp"

namespace lexcore {

/// What was detected, for `info`.
struct InputReport {
  std::string file;
  std::string format;
  std::string compression;
  std::string encoding;   ///< Empty for binary formats.
  std::string delimiter;  ///< This and the next two are for edge lists.
  std::vector<std::string> header;
  std::vector<u64> columns;  ///< Source, target and any weight, from 1.
};

/// Throws UsageError if the options contradict each other.
void check_options(const InputOptions& options);

/// Decompressed UTF-8 text, for the readers of partitions and dendrograms.
Source open_text(const std::string& path, Budget& budget, const std::string& encoding = "");

/// `source` is already decompressed. Fills in the report, and returns the number of edges left
/// out for their weight.
u64 read_edges(Source source, const InputOptions& options, Resources& resources, EdgeSink& sink,
               InputReport& report);

}  // namespace lexcore
