// A file that appears under its name whole, or not at all.
//
// Until then it is a draft. A draft has no name where the file system allows that, and so vanishes
// with the process. Elsewhere it has a hidden name, and its writer holds a lock on it, which tells
// it from one that a killed process left.
#pragma once

#include <string>

#include "storage/destination.hpp"
#include "storage/file.hpp"

namespace lexcore {

class AtomicFile {
 public:
  /// "-" is standard output. That, any other descriptor, a device and a FIFO are written in place.
  /// Throws now if it is plain that commit() would.
  explicit AtomicFile(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  [[nodiscard]] File& file() { return file_; }
  [[nodiscard]] bool is_in_place() const { return target_.empty(); }

  /// Deletes the drafts that killed processes left for the same name.
  void remove_earlier_drafts() const;

  /// Makes the contents durable and gives them the name, replacing what had it.
  void commit();
  /// The same, but leaves a file that has the name alone. Returns whether this one got it.
  bool commit_if_absent();

 private:
  void open_in_place(const Destination& destination, const std::string& name);
  void open_draft(const Destination& destination, const std::string& name);
  void name_draft();
  void forget_draft();
  void discard_draft();
  [[nodiscard]] bool link_as(const std::string& path) const;
  void rename_draft();
  void sync_folder() const;

  File file_;
  std::string target_;
  std::string draft_;  ///< Its name, while it has one.
};

/// Deletes the unfinished files that have a name. Safe in a signal handler.
void remove_drafts() noexcept;

/// Deletes every draft in the folder that no living process holds.
void remove_abandoned_drafts(const std::string& folder);

}  // namespace lexcore
