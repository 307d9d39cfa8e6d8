#include "input/inputs.hpp"

#include <unistd.h>

#include <filesystem>
#include <functional>
#include <sstream>

#include "input/containers/archive.hpp"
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

OpenInput::OpenInput(const File& opened, Resources& resources)
    : OpenInput(Source(opened.duplicate()), opened.duplicate(),
                opened.is_regular() && opened.position() == 0, resources) {}

OpenInput::OpenInput(const std::string& name, std::istream& stream, Resources& resources)
    : OpenInput(Source(name, stream), File(), false, resources) {}

OpenInput::OpenInput(Source packed, File opened, bool seekable, Resources& resources)
    : file(std::move(opened)),
      is_seekable(seekable),
      compression(compression_of(packed)),
      source(decompress(std::move(packed), resources.budget, &resources.monitor)) {}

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
  Container(InputReader& reader, std::string_view kind)
      : reader_(reader), kind_(kind), options_(reader.options_) {
    options_.member.clear();
    reader.surroundings_.has_used_member = true;
  }

  void read(Source packed, const std::string& member, std::string_view outer_compression) {
    const std::string_view inner = compression_of(packed);
    InputReport report{.compression = std::string(inner == "none" ? outer_compression : inner),
                       .container = kind_,
                       .member = member};
    Resources& resources = reader_.resources_;
    Source source = decompress(std::move(packed), resources.budget, &resources.monitor);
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
  InputOptions options_;
  std::optional<InputReport> first_part_;
  char delimiter_ = ' ';
  std::vector<std::pair<std::string, InputReport>> short_parts_;
};

void InputReader::read_folder(const std::string& path) {
  Container container(*this, "folder");
  const std::vector<std::string> chosen =
      choose_members(files_in_folder(path), options_.member, path);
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
    read_archive(input, kind);
    return;
  }
  surroundings_.properties = properties_beside(input.source.name(), options_);
  read_file(std::move(input.source), {.compression = input.compression}, options_);
}

/// One pass lists the members, and more read those chosen. A member that is sure to be chosen is
/// read in the first, so that a large compressed archive is unpacked only once.
void InputReader::read_archive(OpenInput& input, std::string_view kind) {
  const std::string name = input.source.name();
  const bool is_tar = kind == "tar";
  const bool can_reread = input.is_seekable && (is_tar || input.compression == "none");
  const File file = can_reread ? std::move(input.file) : copy_to_scratch(input.source, resources_);
  input.source.close();  // Gives back the decoder's window.
  const auto open = [&] {
    if (!is_tar) return std::make_shared<Archive>(file);
    if (lseek(file.descriptor(), 0, SEEK_SET) != 0) fail_system(name, "read");
    return std::make_shared<Archive>(decompress(Source(file.duplicate()), resources_.budget));
  };
  const auto source_of = [&](const std::shared_ptr<Archive>& archive, const std::string& member) {
    return Source(name + "/" + member, as_device(archive));
  };

  Container container(*this, kind);
  std::vector<std::string> members;
  std::map<std::string, std::string> properties;
  std::string read_early;
  u64 listing_bytes = 0;
  surroundings_.properties.clear();
  for (const auto archive = open(); const auto member = archive->next();) {
    members.push_back(*member);
    listing_bytes += sizeof(std::string) + member->size();
    const bool is_sure =
        options_.member.empty() ? is_surely_the_graph(*member) : *member == options_.member;
    if (member->ends_with(kPropertiesEnding)) {
      properties[*member] = source_of(archive, *member).peek(kMostPropertiesBytes);
      listing_bytes += properties[*member].size();
    } else if (is_sure && read_early.empty() && properties_path(*member, options_).empty()) {
      read_early = *member;
      container.read(source_of(archive, *member), *member, input.compression);
    }
    if (listing_bytes > kMostListingBytes)
      fail("{}: the archive has too many files; unpack the graph first", name);
  }

  const std::vector<std::string> chosen = choose_members(members, options_.member, name);
  if (options_.member.empty() && members.size() > chosen.size()) {
    notice_choice(chosen, name, resources_.monitor);
  }
  // Vertices are read after the edges, wherever they lie.
  for (const bool wants_vertices : {false, true}) {
    std::set<std::string> wanted;
    for (const std::string& member : chosen) {
      if (member != read_early && is_named_as_vertices(member) == wants_vertices)
        wanted.insert(member);
    }
    if (wanted.empty()) continue;
    const auto archive = open();
    while (!wanted.empty()) {
      const auto member = archive->next();
      if (!member) fail("{}: the archive changed while it was read", name);
      if (wanted.erase(*member) == 0) continue;
      surroundings_.properties = properties[properties_path(*member, options_)];
      container.read(source_of(archive, *member), *member, input.compression);
    }
  }
  container.finish();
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
