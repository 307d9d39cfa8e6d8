#include "cli/files.hpp"

#include <algorithm>

namespace lexcore::cli {
namespace {

/// Every path in Settings has a row here. One that was not given is empty, and is passed over.
std::vector<FileUse> named_files(const Command& command, const Settings& settings) {
  using enum FileUse::Role;
  const bool reads = command.operands.most > 0;
  std::vector<FileUse> files{
      {result, settings.output, "output"},
      {result, settings.labels, "labels"},
      {result, settings.report, "report"},
      {input, settings.partition, "partition"},
      {reads ? input : result, settings.truth, "truth"},
      {log, settings.reporting.stats, "stats"},
      {input, settings.dendrogram, "dendrogram"},
      {work_folder, settings.cluster.work_dir, "work-dir"},
  };
  for (const std::string& operand : settings.operands) files.push_back({input, operand});
  if (reads && settings.operands.empty()) files.push_back({input, "-"});
  return files;
}

}  // namespace

void check_named_files(const Command& command, const Settings& settings) {
  const std::vector<FileUse> files = named_files(command, settings);
  const auto is_standard_input = [](const FileUse& file) {
    return file.role == FileUse::Role::input && file.path == "-";
  };
  if (std::ranges::count_if(files, is_standard_input) > 1) {
    throw UsageError("only one input can be standard input");
  }
  check_files(files);
}

}  // namespace lexcore::cli
