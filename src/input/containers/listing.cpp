#include "input/containers/listing.hpp"

#include <filesystem>

namespace lexcore {
namespace {

std::string normal_path(const std::filesystem::path& path) { return path.lexically_normal(); }

}  // namespace

u64 Listing::add(const Archive::Entry& entry) {
  Latest latest;
  switch (entry.kind) {
    case Archive::Entry::Kind::file:
      latest.content = Content{entries_, entry.name};
      break;
    case Archive::Entry::Kind::hard_link:
      // It keeps what its target holds now, even if a later copy replaces the target.
      if (const auto target = by_path_.find(normal_path(entry.target)); target != by_path_.end()) {
        latest = target->second;
      }
      break;
    case Archive::Entry::Kind::symbolic_link:
      latest.leads_to = normal_path(std::filesystem::path(entry.name).parent_path() / entry.target);
      break;
  }
  const bool is_new = by_path_.insert_or_assign(normal_path(entry.name), latest).second;
  if (is_new) names_.push_back(entry.name);
  return entries_++;
}

std::optional<Listing::Content> Listing::content_of(const std::string& name) const {
  constexpr int kMostLinks = 40;  // As in Linux. It ends a loop of links.
  std::string path = normal_path(name);
  for (int links = 0; links <= kMostLinks; ++links) {
    const auto found = by_path_.find(path);
    if (found == by_path_.end()) break;
    if (found->second.leads_to.empty()) return found->second.content;
    path = found->second.leads_to;
  }
  return std::nullopt;
}

}  // namespace lexcore
