// The formats: their names and endings, how each is told, and its reader.
#pragma once

#include <array>
#include <string_view>

#include "input/reading.hpp"

namespace lexcore {

struct Clues;

struct FormatEntry {
  enum class Kind {
    binary,  ///< Told by its ending, and never decoded as text.
    marked,  ///< Text that says what it is, whatever columns are asked for.
    shaped,  ///< Text told by its shape. Where columns are asked for, it is an edge list.
  };

  Format format;
  std::string_view name;
  std::array<std::string_view, 3> endings;
  Kind kind;
  bool (*is_told)(const Clues&);  ///< Null if the text never shows it.
  void (*read)(Reading&);
  bool has_columns = false;  ///< Whether the reader heeds a choice of columns.
};

/// The format that the name's ending stands for, past any ending of compression.
Format format_by_ending(std::string_view name);

/// Tells the format of decompressed bytes, unless the options give it. Text is turned into UTF-8,
/// and its encoding reported. Refuses, by name, what lexcore does not read.
const FormatEntry& choose_format(Source& source, const InputOptions& options,
                                 const Surroundings& surroundings, Progress& monitor,
                                 InputReport& report);

}  // namespace lexcore
