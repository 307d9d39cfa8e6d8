// The program's description of itself.
#pragma once

#include "cli/command.hpp"

namespace lexcore::cli {

/// A command's own options, its shared ones, then the common ones.
std::vector<OptionGroup> option_groups(const Command& command);

/// The command with its operands and required options.
std::string synopsis(const Command& command);
std::string program_help();
/// What follows a usage error.
std::string brief_help(const Command& command);
/// In roff.
std::string manual_page();
std::string bash_completion();

}  // namespace lexcore::cli
