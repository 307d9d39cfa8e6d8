#include "cli/files.hpp"

#include <algorithm>

#include "cli/manual.hpp"

namespace lexcore::cli {
namespace {

/// The paths that options name, with the results first, and then the operands.
std::vector<FileUse> named_files(const Command& command, const Settings& settings) {
  using enum FileUse::Role;
  std::vector<OptionGroup> groups = option_groups(command);
  // A message names --output before any other.
  std::rotate(groups.begin(), groups.end() - 1, groups.end());
  std::vector<FileUse> files;
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options) {
      if (!option.row->role) continue;
      for (const std::string& path : option.row->get(settings))
        files.push_back({*option.row->role, path, option.row->name});
    }
  }
  std::stable_partition(files.begin(), files.end(),
                        [](const FileUse& file) { return file.role == result; });
  const bool reads = command.operands.most > 0;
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
