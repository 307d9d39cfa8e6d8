// The files that a command line names.
#pragma once

#include "cli/command.hpp"

namespace lexcore::cli {

/// Throws UsageError if the run would lose one of them, or read standard input twice.
void check_named_files(const Command& command, const Settings& settings);

}  // namespace lexcore::cli
