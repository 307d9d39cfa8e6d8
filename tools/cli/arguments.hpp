// From the words of the command line to a command and its settings.
#pragma once

#include "cli/command.hpp"

namespace lexcore::cli {

struct Invocation {
  const Command* command = nullptr;
  Settings settings;
  std::string text;  ///< If set, what to print instead of running a command.
};

/// Throws UsageError. `invocation.command` is set as soon as it is known.
void parse_arguments(std::vector<std::string> words, Invocation& invocation);

}  // namespace lexcore::cli
