#include "storage/destination.hpp"

#include <linux/magic.h>
#include <sys/vfs.h>

#include <cerrno>
#include <climits>
#include <filesystem>

#include "base/text.hpp"

namespace lexcore {
namespace {

constexpr int kMostLinks = 40;  // The kernel follows no more.

std::optional<int> own_descriptor(const std::filesystem::path& path) {
  const auto number = parse_unsigned(path.filename().string());
  if (!number || *number > INT_MAX) return std::nullopt;
  const std::string folder = folder_of(path);
  for (const char* own : {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"}) {
    std::error_code problem;
    if (folder == own || std::filesystem::equivalent(folder, own, problem)) {
      return static_cast<int>(*number);
    }
  }
  return std::nullopt;
}

/// A link there leads to an open file, which its text may not name.
bool is_in_proc(const std::string& path) {
  struct statfs status {};
  return statfs(folder_of(path).c_str(), &status) == 0 && status.f_type == PROC_SUPER_MAGIC;
}

}  // namespace

std::string folder_of(const std::string& path) {
  const std::filesystem::path folder = std::filesystem::path(path).parent_path();
  return folder.empty() ? "." : folder.string();
}

Destination::Destination(const std::string& path, int dash) : target(path) {
  if (path == "-") descriptor = dash;
  for (int links = 0; links < kMostLinks && !descriptor; ++links) {
    descriptor = own_descriptor(target);
    std::error_code no_link;
    const std::filesystem::path next = std::filesystem::read_symlink(target, no_link);
    if (descriptor || no_link) break;
    is_foreign_descriptor = is_in_proc(target);
    if (is_foreign_descriptor) break;
    target = std::filesystem::path(target).parent_path() / next;
  }
  struct stat found {};
  if ((descriptor ? fstat(*descriptor, &found) : stat(path.c_str(), &found)) == 0) {
    status = found;
  } else {
    problem = errno;
  }
}

bool Destination::is_same_as(const Destination& other) const {
  if (status && other.status) {
    return status->st_dev == other.status->st_dev && status->st_ino == other.status->st_ino;
  }
  if (problem != ENOENT || other.problem != ENOENT) return false;
  std::error_code no_folder;
  return std::filesystem::path(target).filename() ==
             std::filesystem::path(other.target).filename() &&
         std::filesystem::equivalent(folder_of(target), folder_of(other.target), no_folder);
}

}  // namespace lexcore
