// Where results are written.
#pragma once

#include <string>
#include <string_view>

#include "lexcore/context.hpp"

#pragma GCC visibility push(default)
namespace lexcore {

struct OutputState;

/// A file that appears under its name on commit(), whole, or not at all. The endings .zst and .gz
/// compress. "-" is standard output; that, a device and a FIFO are written in place.
class OutputFile : public Handle<OutputState> {
 public:
  /// Throws at once if the file could not be written, so open it before the work.
  explicit OutputFile(const std::string& path, const Context& context = Context());

  void write(std::string_view text);
  void commit();
};

/// Throws unless the input exists and may be read. It opens nothing, so a FIFO is not disturbed.
void check_input(const std::string& path);

/// Deletes the unfinished files that have a name. Safe in a signal handler.
void remove_unfinished_files() noexcept;

}  // namespace lexcore
#pragma GCC visibility pop
