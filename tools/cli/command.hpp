// A command's description. Parsing, --help, the manual page and completion all come from it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "cli/settings.hpp"

namespace lexcore::cli {

class Session;

/// A flag, which options.cpp makes from a row of the catalogue.
struct Option {
  const catalogue::Option* row;
  std::string names;  ///< As in "-j,--threads".
  std::string value;  ///< What it takes: a placeholder, choices such as "a|b", or nothing.
  std::string help;
  std::function<void(Settings&, const std::string&)> set;  ///< Throws UsageError with the cause.
  bool is_required = false;
};

using Options = std::vector<Option>;

struct OptionGroup {
  std::string title;
  Options options;
};

inline constexpr size_t kAnyNumber = ~size_t{0};

struct Operands {
  std::string usage;
  size_t least = 0;
  size_t most = 0;
};

struct Command {
  std::string name;
  std::string summary;
  std::string example;
  Operands operands;
  Options options;                  ///< Its own.
  std::vector<OptionGroup> shared;  ///< Apart from the common ones.
  std::function<void(Session&)> run;
};

const std::vector<Command>& all_commands();

// One file in tools/commands defines each.
Command cluster_command();
Command communities_command();
Command compare_command();
Command convergence_command();
Command convert_command();
Command cut_command();
Command describe_command();
Command detect_command();
Command eval_command();
Command export_command();
Command generate_command();
Command info_command();
Command order_command();
Command plan_command();
Command profile_command();
Command report_command();
Command scores_command();
Command traverse_command();

}  // namespace lexcore::cli
