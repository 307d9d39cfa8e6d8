// The reader of a 7z index. The target of containers starts from no 7z archive, since libarchive
// asks for as much memory as a damaged index claims, which libFuzzer takes for a finding.
#include "input/containers/archive_windows.hpp"
#include "target.hpp"

void lexcore::fuzz::read(std::string_view bytes, Resources& /*resources*/) {
  seven_zip_window(File::open(MemoryFile(bytes).path()));
}
