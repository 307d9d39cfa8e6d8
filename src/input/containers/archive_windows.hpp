// The memory that libarchive's decoders take for a 7z or zip archive. It does not tell, so the
// sizes are read from the archive.
#pragma once

#include <optional>

#include "storage/file.hpp"

namespace lexcore {

/// The most that any block of files needs. Nothing if the archive's index cannot be read.
std::optional<u64> seven_zip_window(const File& file);

/// For a member whose packed bytes start at `offset`, and unpack to `size`. `format` is
/// libarchive's name for it, such as "ZIP 6.3 (lzma)".
u64 zip_window(const File& file, u64 offset, u64 size, std::string_view format);

}  // namespace lexcore
