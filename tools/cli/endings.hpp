// The ending of an output's name never chooses its form, although people expect it to.
#pragma once

#include "cli/command.hpp"

namespace lexcore::cli {

/// What to say if the output is named as CSV or GraphML, and gets something else.
std::optional<std::string> misleading_ending(const Command& command, const Settings& settings);

}  // namespace lexcore::cli
