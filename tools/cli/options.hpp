// The options that several commands share.
#pragma once

#include "cli/values.hpp"

namespace lexcore::cli {

/// Those of every command.
OptionGroup common_options();
OptionGroup input_options();
OptionGroup method_options();
OptionGroup community_options();
OptionGroup partition_options();

Option seed_option();
Option runs_option();
Option work_dir_option();
Option dendrogram_option();
Option exact_option(Field<bool> field);

inline Operands dendrogram_operand() { return {"[DENDROGRAM]", 0, 1}; }
inline Operands graph_operands() { return {"[GRAPH]...", 0, kAnyNumber}; }

}  // namespace lexcore::cli
