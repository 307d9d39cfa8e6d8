#include "input/inputs.hpp"

#include <unistd.h>

#include <filesystem>
#include <functional>
#include <sstream>

#include "input/containers/archive.hpp"
#include "input/containers/listing.hpp"
#include "input/containers/members.hpp"
#include "input/decompress.hpp"
#include "input/file_names.hpp"
#include "input/read_edges.hpp"
#include "input/sample.hpp"
#include "input/table/header_words.hpp"

namespace lexcore {
namespace {

constexpr std::string_view kPropertiesEnding = ".properties";
constexpr u64 kMostPropertiesBytes = 64 * kKiB;
/// Of the names and .properties files of an archive, which are held while the graph is sought.
constexpr u64 kMostListingBytes = 16 * kMiB;

bool exists(const std::string& path) { return !path.empty() && access(path.c_str(), F_OK) == 0; }

std::string properties_beside(const std::string& path, const InputOptions& options) {
  const std::string sibling = properties_path(path, options);
  if (!exists(sibling)) return "";
  return std::string(Source(File::open(sibling)).peek(kMostPropertiesBytes));
}

void notice_choice(const std::vector<std::string>& chosen, const std::string& container,
                   Progress& monitor) {
  monitor.inform(NoticeKind::reading, Place{container},
                 "took '{}'{} for the graph ({} chooses others)", chosen.front(),
                 chosen.size() > 1 ? fmt::format(" and {} more", chosen.size() - 1) : "",
                 option("member"));
}

}  // namespace

OpenInput::OpenInput(const File& opened, const InputOptions& options, Resources& resources)
    : OpenInput(Source(opened.duplicate()), opened.duplicate(),
                opened.is_regular() && opened.position() == 0, options, resources) {}

OpenInput::OpenInput(const std::string& name, std::istream& stream, const InputOptions& options,
                     Resources& resources)
    : OpenInput(Source(name, stream), File(), false, options, resources) {}

OpenInput::OpenInput(Source packed, File opened, bool seekable, const InputOptions& options,
                     Resources& resources)
    : file(std::move(opened)),
      is_seekable(seekable),
      compression(compression_of(packed)),
      expansion(options, resources.budget),
      source(expansion.unpack_file(std::move(packed), &resources.monitor)) {}

bool is_folder(const std::string& path) {
  std::error_code ignored;
  return path != "-" && std::filesystem::is_directory(path, ignored);
}

std::vector<std::string> arrange_inputs(std::vector<std::string> paths) {
  std::vector<std::string> arranged;
  for (std::string& path : paths) {
    // WebGraph's own tools take a graph's name without an ending.
    const bool is_properties = path.ends_with(kPropertiesEnding);
    const std::string base = is_properties ? path.substr(0, path.rfind('.')) : path;
    const bool names_bv = (is_properties || !exists(path)) && path != "-" &&
                          exists(base + ".graph") && exists(base + ".properties");
    if (!names_bv) {
      arranged.push_back(path);
    } else if (std::find(paths.begin(), paths.end(), base + ".graph") == paths.end()) {
      arranged.push_back(base + ".graph");
    }
  }
  std::stable_partition(arranged.begin(), arranged.end(), std::not_fn(is_named_as_vertices));
  return arranged;
}

std::string properties_path(const std::string& path, const InputOptions& options) {
  const bool may_be_bv = options.format == Format::bv ||
                         (options.format == Format::detect && ending_of(path) == ".graph");
  if (!may_be_bv) return "";
  return std::filesystem::path(without_compression_ending(path))
      .replace_extension(kPropertiesEnding);
}

/// Reads the chosen files of one archive or folder.
class InputReader::Container {
 public:
  Container(InputReader& reader, std::string_view kind, Expansion expansion)
      : reader_(reader), kind_(kind), expansion_(std::move(expansion)), options_(reader.options_) {
    options_.member.clear();
    reader.surroundings_.has_used_member = true;
  }

  void read(Source packed, const std::string& member, std::string_view outer_compression) {
    const std::string_view inner = compression_of(packed);
    InputReport report{.compression = std::string(inner == "none" ? outer_compression : inner),
                       .container = kind_,
                       .member = member};
    Progress* monitor = &reader_.resources_.monitor;
    Source source = kind_ == "folder" ? expansion_.unpack_file(std::move(packed), monitor)
                                      : expansion_.unpack_member(std::move(packed), monitor);
    if (!archive_kind(source).empty()) {
      fail("{}: this is an archive inside a {}; give it on its own", source.name(), kind_);
    }
    if (!is_part(member)) {
      reader_.read_file(std::move(source), std::move(report), options_);
      return;
    }
    // A job leaves parts that are empty, or hold only the header, where it had no rows.
    const std::string_view start = source.peek(kLongestHeader);
    const bool has_one_line = start.size() < kLongestHeader &&
                              start.find_first_not_of("\r\n", start.find('\n')) == start.npos;
    if (has_one_line && !first_part_) {
      report.file = source.name();
      short_parts_.emplace_back(start, std::move(report));
    } else {
      read_part(std::move(source), std::move(report));
    }
  }

  /// Reads the parts that waited for a longer one to show what a header is.
  void finish() {
    for (auto& [text, report] : short_parts_) {
      read_part({report.file, as_device(std::make_shared<std::istringstream>(text))}, report);
    }
  }

 private:
  static constexpr u64 kLongestHeader = 4 * kKiB;

  /// A small part holds too little evidence of its own, so all are read as the first with rows.
  void read_part(Source source, InputReport report) {
    const InputOptions options = first_part_ ? like_first_part(*first_part_, source) : options_;
    reader_.read_file(std::move(source), std::move(report), options);
    const std::optional<char> delimiter = reader_.surroundings_.last_delimiter;
    if (first_part_ || !delimiter) return;
    first_part_ = reader_.reports_.back();
    delimiter_ = *delimiter;
  }

  [[nodiscard]] InputOptions like_first_part(const InputReport& first, Source& source) const {
    InputOptions options = options_;
    options.format = Format::edges;
    options.delimiter = delimiter_;
    Head head;
    head.text = source.peek(kLongestHeader);
    const Sample sample = head.split({delimiter_, options.comments});
    const bool has_same_header = !sample.rows.empty() && sample.rows[0].fields == first.header;
    const bool has_other_header =
        !sample.rows.empty() && !has_same_header && names_two_ends(sample.rows[0].fields);
    if (has_other_header && !first.header.empty()) return options;
    if (!options.header || has_same_header) options.header = has_same_header;
    const bool are_first_two =
        first.columns[0] == 1 && first.columns[1] == 2 && first.columns.size() == 2;
    const bool needs_no_choice =
        first.columns[0] == first.columns[1] ||
        (are_first_two && !sample.rows.empty() && sample.rows[0].fields.size() == 2);
    if (needs_no_choice) return options;
    options.columns.clear();
    for (const u64 column : first.columns) options.columns.push_back(std::to_string(column));
    return options;
  }

  InputReader& reader_;
  std::string kind_;
  Expansion expansion_;
  InputOptions options_;
  std::optional<InputReport> first_part_;
  char delimiter_ = ' ';
  std::vector<std::pair<std::string, InputReport>> short_parts_;
};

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
      notice_choice(chosen, name_, resources_.monitor);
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

void InputReader::read_folder(const std::string& path) {
  Container container(*this, "folder", Expansion(options_, resources_.budget));
  const std::vector<std::string> chosen = choose_in_folder(path, options_, resources_.budget);
  if (options_.member.empty()) notice_choice(chosen, path, resources_.monitor);
  for (const std::string& member : chosen) {
    const std::string file = std::filesystem::path(path) / member;
    surroundings_.properties = properties_beside(file, options_);
    container.read(Source(File::open(file)), member, "none");
  }
  container.finish();
}

void InputReader::read(OpenInput input) {
  if (const std::string_view kind = archive_kind(input.source); !kind.empty()) {
    ArchiveReader(*this, input, kind).read();
    return;
  }
  surroundings_.properties = properties_beside(input.source.name(), options_);
  read_file(std::move(input.source), {.compression = input.compression}, options_);
}

void InputReader::read_file(Source source, InputReport report, const InputOptions& options) {
  report.file = source.name();
  surroundings_.last_delimiter.reset();
  light_edges_ += read_edges(std::move(source), options, resources_, sink_, report, surroundings_);
  surroundings_.follows_edges = true;
  reports_.push_back(std::move(report));
}

void InputReader::finish() const {
  if (!options_.member.empty() && !surroundings_.has_used_member) {
    fail_usage("{} is for an archive, a folder or a Pajek project, and no input is one",
               option("member"));
  }
}

}  // namespace lexcore
