// The catalogue's options as flags.
#pragma once

#include "cli/command.hpp"

namespace lexcore::cli {

/// Those of a group of the catalogue.
Options flags(std::string_view group);
/// One option of a group, which a command borrows.
Options flags(std::string_view group, std::string_view name);
Options required(Options options);
Options operator+(Options first, const Options& second);

/// Those of every command.
OptionGroup common_options();
inline OptionGroup input_options() { return {"Reading a graph", flags("reading")}; }
inline OptionGroup method_options() { return {"The method", flags("method")}; }
inline OptionGroup community_options() { return {"Choosing communities", flags("communities")}; }
inline OptionGroup partition_options() { return {"Writing a partition", flags("partition")}; }

inline Operands dendrogram_operand() { return {"[DENDROGRAM]", 0, 1}; }
inline Operands graph_operands() { return {"[GRAPH]...", 0, kAnyNumber}; }

std::vector<std::string> split(const std::string& text, char separator);

}  // namespace lexcore::cli
