// Finding the graph among the files of an archive or folder. Names decide, unless a
// file's rows belie its name.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "input/source.hpp"

namespace lexcore {

/// Whether the name is one that Spark, Hive or the like gives a part of a table.
bool is_part(std::string_view member);

/// Whether the last step of the path is named KEY=VALUE, as Hive names a folder of parts.
bool is_partition(std::string_view member);

/// Whether a link is one more name for its target, and says nothing that the target's own does not.
bool is_mere_alias(std::string_view link, std::string_view target);

/// Whether the file is the graph whatever else there is: KONECT's out.NAME, or SuiteSparse's
/// NAME/NAME.mtx. Two such files are a doubt.
bool is_surely_the_graph(std::string_view member);

/// Gives the decompressed bytes of a member.
using OpenMember = std::function<Source(const std::string& member)>;

/// The files that make the graph: those that `options.member` names, else the one graph or set of
/// parts. Any file of vertices comes last. Throws where there is none, or a doubt.
std::vector<std::string> choose_members(const std::vector<std::string>& members,
                                        const InputOptions& options, const std::string& container,
                                        const OpenMember& open);

/// The same among the files of a folder and the folders below it, as paths from there.
std::vector<std::string> choose_in_folder(const std::string& folder, const InputOptions& options,
                                          Budget& budget);

}  // namespace lexcore
