#include "cli/endings.hpp"

#include <algorithm>
#include <filesystem>

namespace lexcore::cli {
namespace {

/// In lower case, and before any ending of compression.
std::string form_ending_of(std::string path) {
  for (char& c : path) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  const std::filesystem::path name(path);
  const bool is_compressed = name.extension() == ".gz" || name.extension() == ".zst";
  return (is_compressed ? name.stem() : name).extension();
}

bool takes_partition_forms(const Command& command) {
  const catalogue::Option* to = &catalogue::option_named("partition", "to");
  return std::ranges::any_of(command.shared, [&](const OptionGroup& group) {
    return std::ranges::count(group.options, to, &Option::row) > 0;
  });
}

}  // namespace

std::optional<std::string> misleading_ending(const Command& command, const Settings& settings) {
  const std::string ending = form_ending_of(settings.output);
  const bool is_csv = ending == ".csv";
  if (!is_csv && ending != ".graphml") return std::nullopt;
  const bool writes_csv =
      settings.form == PartitionForm::csv || settings.form == PartitionForm::gephi;
  if (is_csv ? writes_csv : settings.form == PartitionForm::graphml) return std::nullopt;

  const bool can_write_it = takes_partition_forms(command) && !settings.detect.levels &&
                            (is_csv || command.name != "cut");
  const std::string flag = "--to " + ending.substr(1);
  const std::string way_out =
      can_write_it ? flag + " does" : "detect " + flag + " writes one partition in that form";
  return fmt::format("{} is not {}, since an ending does not choose the form; {}", settings.output,
                     is_csv ? "comma-separated" : "GraphML", way_out);
}

}  // namespace lexcore::cli
