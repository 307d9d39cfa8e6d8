// Where results are written.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lexcore/context.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

struct OutputState;

/// A file that appears under its name on commit(), whole, or not at all. The endings .zst and .gz
/// compress. "-" is standard output; that, any other descriptor such as /dev/fd/3, a device and a
/// FIFO are written in place.
class OutputFile : public Handle<OutputState> {
 public:
  /// Throws at once if the file could not be written, so open it before the work.
  explicit OutputFile(const std::string& path, const Context& context = Context());

  void write(std::string_view text);
  void commit();
};

/// Throws unless the input exists and may be read. It opens nothing, so a FIFO is not disturbed.
void check_input(const std::string& path);

struct FileUse {
  /// A log is written after the results, and so may follow one in the same stream.
  enum class Role { input, result, log, work_folder };

  Role role = Role::input;
  std::string path;    ///< Empty if there is no such file.
  std::string option;  ///< That named it, without dashes. Empty for the main input.
};

/// Throws UsageError if an output is the same file as another or as an input, however they are
/// spelled or linked. Call it before opening any.
void check_files(const std::vector<FileUse>& uses);

/// Deletes the unfinished files that have a name. Safe in a signal handler.
void remove_unfinished_files() noexcept;

}  // namespace lexcore
#pragma GCC visibility pop
