#include "cli/usage.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <fstream>
#include <map>
#include <string>

namespace lexcore::cli {
namespace {

/// The numbers in a file of "key: number" lines.
std::map<std::string, u64> read_counters(const char* file) {
  std::map<std::string, u64> counters;
  std::ifstream in(file);
  for (std::string key, value; std::getline(in, key, ':') && std::getline(in, value);) {
    counters[key] = std::strtoull(value.c_str(), nullptr, 10);
  }
  return counters;
}

}  // namespace

MemoryUse memory_use() {
  constexpr u64 kKiB = 1024;
  auto status = read_counters("/proc/self/status");
  return {status["VmRSS"] * kKiB, status["VmHWM"] * kKiB};
}

Traffic traffic() {
  auto io = read_counters("/proc/self/io");
  return {io["rchar"], io["wchar"], io["read_bytes"], io["write_bytes"]};
}

u64 disk_use() {
  constexpr int kDescriptors = 64;
  std::map<std::pair<dev_t, ino_t>, u64> files;
  for (int descriptor = 3; descriptor < kDescriptors; ++descriptor) {
    // Other threads open and close these, so they are looked up by name and never used. The link
    // has the write permission of its descriptor.
    const std::string path = "/proc/self/fd/" + std::to_string(descriptor);
    struct stat link {};
    struct stat status {};
    const bool is_written = lstat(path.c_str(), &link) == 0 && (link.st_mode & S_IWUSR) != 0;
    if (is_written && stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode)) {
      files[{status.st_dev, status.st_ino}] = status.st_blocks * 512;
    }
  }
  u64 total = 0;
  for (const auto& [file, bytes] : files) total += bytes;
  return total;
}

}  // namespace lexcore::cli
