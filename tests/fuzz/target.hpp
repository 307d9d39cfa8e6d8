// What the fuzz targets share. A reader may throw lexcore::Error, and may fail in no other way.
#pragma once

#include <sys/mman.h>

#include "base/error.hpp"
#include "storage/file.hpp"

namespace lexcore::fuzz {

class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes) : file_(memfd_create("input", 0), "input") {
    file_.write_at(0, bytes.data(), bytes.size());
  }
  [[nodiscard]] std::string path() const {
    return fmt::format("/proc/self/fd/{}", file_.descriptor());
  }

 private:
  File file_;
};

/// Each target defines this.
void read(std::string_view bytes, Resources& resources);

}  // namespace lexcore::fuzz

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
  lexcore::Resources resources(
      {.threads = 1, .memory = 32 * lexcore::kMiB, .temp_dir = "/dev/shm"});
  try {
    lexcore::fuzz::read({data, size}, resources);
  } catch (const lexcore::Error&) {
    return 0;
  }
  return 0;
}
