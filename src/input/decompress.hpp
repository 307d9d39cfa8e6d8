// Compression, told by content. A cut-off or corrupt stream is an error, where its format can tell.
#pragma once

#include "input/source.hpp"

namespace lexcore {

/// "gzip", "bzip2", "xz", "zstd", "lz4", "lzip", "lzma", "compress" or "none".
std::string_view compression_of(Source& source);

/// The decoder's window is charged to the budget as it fills. `monitor` hears of doubts.
Source decompress(Source source, Budget& budget, Progress* monitor = nullptr);

}  // namespace lexcore
