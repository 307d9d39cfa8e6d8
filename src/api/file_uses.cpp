#include <unistd.h>

#include <filesystem>

#include "base/text.hpp"
#include "lexcore/output.hpp"
#include "lexdfs/work_folder.hpp"
#include "storage/destination.hpp"

namespace lexcore {
namespace {

using Role = FileUse::Role;

struct UsedFile {
  explicit UsedFile(const FileUse& its_use)
      : use(its_use), place(use.path, is_output() ? STDOUT_FILENO : STDIN_FILENO) {}

  [[nodiscard]] bool is_output() const { return use.role == Role::result || use.role == Role::log; }
  [[nodiscard]] bool is_in(const UsedFile& folder) const {
    std::error_code problem;
    return !place.is_stream() &&
           std::filesystem::equivalent(folder_of(place.target), folder.place.target, problem);
  }
  [[nodiscard]] std::string label() const {
    if (use.path == "-" && (use.option.empty() || use.option == "output")) {
      return is_output() ? "standard output" : "standard input";
    }
    return use.option.empty() ? "the input " + use.path : option(use.option, use.path);
  }

  FileUse use;
  Destination place;
};

/// Whether writing `output` would spoil `other`, which is the same file.
bool spoils(const UsedFile& output, const UsedFile& other) {
  const auto& status = output.place.status;
  if (status && S_ISCHR(status->st_mode)) return false;  // /dev/null, or a terminal.
  if (!other.is_output()) return !status || !S_ISSOCK(status->st_mode);
  const bool has_log = output.use.role == Role::log || other.use.role == Role::log;
  return !(has_log && output.place.is_stream() && other.place.is_stream());
}

void check_output_against(const UsedFile& output, const UsedFile& other) {
  if (output.place.is_same_as(other.place) && spoils(output, other)) {
    fail_usage("{} and {} are the same file; each output needs a file of its own", output.label(),
               other.label());
  }
  if (other.use.role == Role::input && output.place.status && output.is_in(other)) {
    fail_usage("{} would replace a part of {}; write it outside that folder", output.label(),
               other.label());
  }
}

void check_against_work_folder(const UsedFile& file, const UsedFile& folder) {
  const std::string name = std::filesystem::path(file.place.target).filename();
  if (!file.is_in(folder) || !WorkFolder::is_own_name(name)) return;
  if (!file.is_output() && name == WorkFolder::kGraphName) return;
  fail_usage("{} is a file that {} keeps for itself; rename it, or choose another folder",
             file.label(), folder.label());
}

}  // namespace

void check_files(const std::vector<FileUse>& uses) {
  std::vector<UsedFile> files;
  for (const FileUse& use : uses) {
    if (!use.path.empty()) files.emplace_back(use);
  }
  for (const UsedFile& file : files) {
    if (file.place.descriptor && !file.place.status) {
      // Later, one of the job's own files could have that number.
      fail("{}: the descriptor is not open", file.label());
    }
    if (file.use.role == Role::input) continue;
    for (const UsedFile& other : files) {
      if (&other == &file) continue;
      if (file.is_output()) {
        check_output_against(file, other);
      } else {
        check_against_work_folder(other, file);
      }
    }
  }
}

}  // namespace lexcore
