// Reading the graph that lies in an archive.
#include "input/containers/container.hpp"
#include "input/containers/listing.hpp"
#include "input/containers/members.hpp"
#include "input/decompress.hpp"
#include "input/file_names.hpp"

namespace lexcore {
namespace {

/// Of the names and .properties files of an archive, which are held while the graph is sought.
constexpr u64 kMostListingBytes = 16 * kMiB;

}  // namespace

/// One pass over an archive lists the members, and more read those chosen.
class InputReader::ArchiveReader {
 public:
  ArchiveReader(InputReader& reader, OpenInput& input, std::string_view kind)
      : reader_(reader),
        options_(reader.options_),
        resources_(reader.resources_),
        name_(input.source.name()),
        compression_(input.compression),
        is_tar_(kind == "tar"),
        expansion_(input.expansion),
        container_(reader, kind, expansion_) {
    const bool is_compressed = compression_ != "none";
    const bool can_reread = input.is_seekable && (is_tar_ || !is_compressed);
    file_ = can_reread ? std::move(input.file) : copy_to_scratch(input.source, resources_);
    input.source.close();  // Gives back the decoder's window.
    if (!is_compressed) expansion_.add_stored(file_.size());
    reads_while_listing_ = can_reread && is_compressed && !reader.lists_first_;
  }

  void read() {
    list();
    const std::vector<std::string> chosen = choose();
    // Vertices are read after the edges, wherever they lie.
    for (const bool wants_vertices : {false, true}) {
      std::map<u64, std::vector<std::string>> wanted;
      for (const std::string& member : chosen) {
        if (member == read_early_ || is_named_as_vertices(member) != wants_vertices) continue;
        wanted[entry_of(member)].push_back(member);
      }
      read_entries(wanted);
    }
    container_.finish();
  }

 private:
  /// One pass over the archive's entries.
  struct Pass {
    std::shared_ptr<Archive> archive;
    u64 entries = 0;  ///< That it has come to.
  };

  Pass start_pass() {
    if (!is_tar_) return {std::make_shared<Archive>(file_, resources_.budget)};
    file_.seek(0);
    return {std::make_shared<Archive>(expansion_.unpack_file(Source(file_.duplicate()), nullptr))};
  }

  void move_to(Pass& pass, u64 entry) const {
    for (; pass.entries <= entry; ++pass.entries) {
      if (!pass.archive->next()) fail("{}: the archive changed while it was read", name_);
    }
  }

  [[nodiscard]] Source current_bytes(const Pass& pass, const std::string& member) const {
    return {name_ + "/" + member, as_device(pass.archive)};
  }

  /// The number of the entry that holds the member's bytes.
  [[nodiscard]] u64 entry_of(const std::string& member) const {
    const std::optional<Listing::Content> content = listing_.content_of(member);
    if (!content) refuse_link(member);
    return content->number;
  }

  [[noreturn]] void refuse_link(const std::string& member) const {
    fail(
        "{}: '{}' is a link that leads to no file of the archive; pack it again with what its "
        "links lead to, as tar -h does",
        name_, member);
  }

  /// A member that is sure to be chosen is read at once, so that a large compressed archive is
  /// unpacked only once.
  [[nodiscard]] bool should_read_early(const std::string& member) const {
    const bool is_sure =
        options_.member.empty() ? is_surely_the_graph(member) : member == options_.member;
    return reads_while_listing_ && is_sure && read_early_.empty() &&
           properties_path(member, options_).empty();
  }

  void list() {
    const Pass pass = start_pass();
    u64 listing_bytes = 0;
    u64 early_entry = 0;
    reader_.surroundings_.properties.clear();
    while (const std::optional<Archive::Entry> entry = pass.archive->next()) {
      const std::string& member = entry->name;
      const u64 number = listing_.add(*entry);
      listing_bytes += sizeof(std::string) + member.size() + entry->target.size();
      if (listing_bytes > kMostListingBytes) {
        fail("{}: the archive has too many files; unpack the graph first", name_);
      }
      if (entry->kind != Archive::Entry::Kind::file) continue;
      if (member.ends_with(kPropertiesEnding)) {
        properties_[number] = current_bytes(pass, member).peek(kMostPropertiesBytes);
        listing_bytes += properties_[number].size();
      } else if (should_read_early(member)) {
        read_early_ = member;
        early_entry = number;
        container_.read(current_bytes(pass, member), member, compression_);
      }
    }
    if (!read_early_.empty() && entry_of(read_early_) != early_entry) {
      throw StaleCopyError(fmt::format(
          "{}: holds more than one copy of '{}'; name it as the only input, or decompress it first",
          name_, read_early_));
    }
  }

  std::vector<std::string> choose() {
    std::vector<std::string> members = listing_.names();
    if (options_.member.empty()) {
      std::erase_if(members, [&](const std::string& member) { return is_alias(member); });
    }
    const auto open = [&](const std::string& member) {
      Pass pass = start_pass();
      move_to(pass, entry_of(member));
      return decompress(current_bytes(pass, member), resources_.budget);
    };
    std::vector<std::string> chosen = choose_members(members, options_, name_, open);
    if (options_.member.empty() && members.size() > chosen.size()) {
      container_.notice_choice(chosen, name_);
    }
    if (is_part(chosen.front())) refuse_linked_partitions();
    return chosen;
  }

  [[nodiscard]] bool is_alias(const std::string& member) const {
    const std::optional<Listing::Content> content = listing_.content_of(member);
    if (!content || content->name == member) return false;
    // A hard link may be all that is left of a file whose first name went to a later copy.
    const std::optional<Listing::Content> target = listing_.content_of(content->name);
    return target && target->number == content->number && is_mere_alias(member, content->name);
  }

  /// The parts behind a link to a folder would go missing.
  void refuse_linked_partitions() const {
    for (const std::string& member : listing_.names()) {
      if (is_partition(member) && !listing_.content_of(member)) refuse_link(member);
    }
  }

  /// `wanted` gives each entry the members whose bytes it holds: several, where there are links.
  void read_entries(const std::map<u64, std::vector<std::string>>& wanted) {
    if (wanted.empty()) return;
    Pass pass = start_pass();
    for (const auto& [entry, members] : wanted) {
      move_to(pass, entry);
      Source bytes = current_bytes(pass, members.front());
      if (members.size() == 1) {
        read_member(std::move(bytes), members.front());
        continue;
      }
      const File copy = copy_to_scratch(bytes, resources_);
      for (const std::string& member : members) {
        copy.seek(0);
        read_member(Source(copy.duplicate(name_ + "/" + member)), member);
      }
    }
  }

  void read_member(Source bytes, const std::string& member) {
    const auto properties = listing_.content_of(properties_path(member, options_));
    reader_.surroundings_.properties = properties ? properties_[properties->number] : "";
    container_.read(std::move(bytes), member, compression_);
  }

  InputReader& reader_;
  const InputOptions& options_;
  Resources& resources_;
  std::string name_;
  std::string compression_;
  bool is_tar_;
  Expansion expansion_;
  Container container_;
  File file_;
  bool reads_while_listing_ = false;
  Listing listing_;
  std::map<u64, std::string> properties_;  ///< The text of each .properties file, by entry.
  std::string read_early_;
};

void InputReader::read_archive(OpenInput& input, std::string_view kind) {
  ArchiveReader(*this, input, kind).read();
}

}  // namespace lexcore
