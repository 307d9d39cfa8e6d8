#include "storage/atomic_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <random>

#include "base/error.hpp"

namespace lexcore {
namespace {

namespace fs = std::filesystem;

std::array<std::atomic<const char*>, 64> drafts;

void replace_draft(const char* before, const char* after) {
  for (auto& slot : drafts) {
    const char* expected = before;
    if (slot.compare_exchange_strong(expected, after)) return;
  }
}

std::string folder_of(const std::string& path) {
  const fs::path folder = fs::path(path).parent_path();
  return folder.empty() ? "." : folder.string();
}

/// Where a chain of symbolic links ends, whether or not anything is there.
fs::path follow_links(fs::path path) {
  std::error_code problem;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, problem); ++hops) {
    path = path.parent_path() / fs::read_symlink(path, problem);
  }
  return path;
}

}  // namespace

AtomicFile::AtomicFile(const std::string& path) {
  struct stat existing {};
  const bool is_stdout = path == "-" || path == "/dev/stdout";
  const bool exists = !is_stdout && stat(path.c_str(), &existing) == 0;
  const std::string name = is_stdout ? "<stdout>" : path;
  int descriptor = -1;
  if (is_stdout) {
    descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
  } else if (exists && !S_ISREG(existing.st_mode)) {
    descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else if (!exists || access(path.c_str(), W_OK) == 0) {
    target_ = follow_links(path);
    descriptor = open(folder_of(target_).c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
    if (descriptor < 0 && (errno == EOPNOTSUPP || errno == EISDIR)) {
      name_draft();
      descriptor = open(draft_.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0666);
      if (descriptor < 0) forget_draft();
    }
    if (descriptor >= 0 && exists) fchmod(descriptor, existing.st_mode & 0777);
  }
  if (descriptor < 0) fail_system(name, "write");
  file_ = File(descriptor, name);
}

AtomicFile::~AtomicFile() {
  if (draft_.empty()) return;
  unlink(draft_.c_str());
  forget_draft();
}

void AtomicFile::name_draft() {
  std::random_device entropy;
  draft_ = fmt::format("{}/.lexcore-{:08x}{:08x}", folder_of(target_), entropy(), entropy());
  replace_draft(nullptr, draft_.c_str());
}

void AtomicFile::forget_draft() {
  replace_draft(draft_.c_str(), nullptr);
  draft_.clear();
}

void AtomicFile::commit() {
  if (is_in_place()) return;
  file_.sync();
  if (draft_.empty()) {
    const std::string self = fmt::format("/proc/self/fd/{}", file_.descriptor());
    const auto link_as = [&](const std::string& path) {
      return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
    };
    if (!link_as(target_)) {  // A link cannot replace a file, and a rename can.
      name_draft();
      if (!link_as(draft_)) fail_system(file_.name(), "write");
    }
  }
  if (!draft_.empty()) {
    if (rename(draft_.c_str(), target_.c_str()) != 0) fail_system(file_.name(), "write");
    forget_draft();
  }
  const File folder(open(folder_of(target_).c_str(), O_RDONLY | O_CLOEXEC), file_.name());
  if (folder.is_open()) folder.sync();
}

void remove_drafts() noexcept {
  for (const auto& slot : drafts) {
    if (const char* path = slot.load()) unlink(path);
  }
}

}  // namespace lexcore
