// Keys under which a work folder can keep what some options gave.
//
// A key covers the options that shape the result and differ from their defaults, by name and value,
// so it stays the same when options are added or reordered. A file counts by its contents. There is
// no key if a file cannot be read twice, as a pipe cannot.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lexcore {

struct DetectOptions;
struct InputOptions;

/// 16 hexadecimal digits, or "" if every option has its default. The options named in `except` do
/// not count.
std::optional<std::string> options_key(const InputOptions& options,
                                       const std::vector<std::string>& except = {});
/// Likewise, with the seed and the runs. Whether the graph's weights are used is not among these.
std::optional<std::string> options_key(const DetectOptions& options,
                                       const std::vector<std::string>& except = {});

/// Of all the bytes of a regular file.
std::uint64_t contents_checksum(const std::string& path);

}  // namespace lexcore
