// What a path leads to: a descriptor, a file, or a name that is still free.
#pragma once

#include <sys/stat.h>

#include <optional>
#include <string>

namespace lexcore {

/// "." for a bare name.
std::string folder_of(const std::string& path);

struct Destination {
  /// "-" stands for the descriptor `dash`.
  Destination(const std::string& path, int dash);

  [[nodiscard]] bool is_regular() const { return status && S_ISREG(status->st_mode); }
  /// Whether output goes straight into it, where a file with a name would be replaced.
  [[nodiscard]] bool is_stream() const {
    return descriptor || is_foreign_descriptor || (status && !is_regular());
  }
  /// By identity, however the two are spelled or linked.
  [[nodiscard]] bool is_same_as(const Destination& other) const;

  std::string target;                  ///< Where the chain of symbolic links ends.
  std::optional<int> descriptor;       ///< Of this process, as /dev/stderr and /dev/fd/3 name one.
  bool is_foreign_descriptor = false;  ///< Of another process, as /proc/1/fd/1 names one.
  std::optional<struct stat> status;
  int problem = 0;  ///< The errno, if there is no status.
};

}  // namespace lexcore
