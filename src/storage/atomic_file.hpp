// A file that appears under its name whole, or not at all.
#pragma once

#include <string>

#include "storage/file.hpp"

namespace lexcore {

class AtomicFile {
 public:
  /// "-" is standard output. That, a device and a FIFO are written in place.
  explicit AtomicFile(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  [[nodiscard]] File& file() { return file_; }
  [[nodiscard]] bool is_in_place() const { return target_.empty(); }

  /// Makes the contents durable and gives them the name, replacing what had it.
  void commit();

 private:
  void name_draft();
  void forget_draft();

  File file_;
  std::string target_;
  std::string draft_;  ///< A temporary name. Most file systems need one only while committing.
};

/// Deletes the unfinished files that have a name. Safe in a signal handler.
void remove_drafts() noexcept;

}  // namespace lexcore
