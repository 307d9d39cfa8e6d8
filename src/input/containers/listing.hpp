// The files that unpacking an archive would leave: the last copy of each, with links followed.
#pragma once

#include <map>
#include <vector>

#include "input/containers/archive.hpp"

namespace lexcore {

class Listing {
 public:
  /// The entry that holds a file's bytes.
  struct Content {
    u64 number;  ///< Among the entries that Archive::next() gives, from 0.
    std::string name;
  };

  /// Takes the archive's entries in order, and returns this one's number.
  u64 add(const Archive::Entry& entry);

  /// Of files and links, each once, in the order in which they first came.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  /// Nothing if the name, or a link on the way, leads to no file of the archive.
  [[nodiscard]] std::optional<Content> content_of(const std::string& name) const;

 private:
  struct Latest {
    std::optional<Content> content;
    std::string leads_to;  ///< For a symbolic link: a path from the archive's root.
  };

  std::vector<std::string> names_;
  std::map<std::string, Latest> by_path_;
  u64 entries_ = 0;
};

}  // namespace lexcore
