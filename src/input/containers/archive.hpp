// The files in a zip, 7z or tar archive, one after another.
#pragma once

#include <exception>
#include <optional>

#include "input/chain.hpp"
#include "input/decoders/window.hpp"

struct archive;

namespace lexcore {

/// "zip", "7z", "tar", or empty. An office document is no archive, though it is zipped.
std::string_view archive_kind(Source& source);

/// As a device, it gives the bytes of the current member.
class Archive : public boost::iostreams::source {
 public:
  struct Entry {
    enum class Kind { file, hard_link, symbolic_link };

    Kind kind;
    std::string name;
    std::string target{};  ///< Of a link.
  };

  /// A tar archive, or a .Z file as an archive of one member.
  explicit Archive(Source source);
  /// A zip or 7z archive, whose index is at its end. The file must be regular, and outlive this.
  /// The decoders' windows are charged to the budget.
  Archive(const File& file, Budget& budget);

  /// Moves to the next file or link. Nothing at the end.
  std::optional<Entry> next();
  std::streamsize read(char* data, std::streamsize bytes);

 private:
  Archive(std::string name, std::optional<Source> source);
  static ssize_t supply(archive* handle, void* self, const void** data);
  [[nodiscard]] std::string problem() const;
  void check_tar_ending();
  void note_zip_window(u64 member_bytes);
  std::string name_for(const char* path);

  std::string name_;
  std::optional<Source> source_;
  std::string buffer_;
  bool is_tar_ = false;
  const File* zip_file_ = nullptr;
  std::optional<Window> window_;  ///< For zip and 7z.
  /// What the current member needs. If that is unknown, all that is decoded counts.
  std::optional<u64> window_bytes_;
  u64 unnamed_ = 0;  ///< Entries so far whose names libarchive could not give.
  u64 supplied_ = 0;
  u64 members_end_ = 0;         ///< The offset after the last member.
  std::exception_ptr pending_;  ///< Thrown while libarchive was on the stack.
  std::unique_ptr<archive, int (*)(archive*)> handle_;
};

}  // namespace lexcore
