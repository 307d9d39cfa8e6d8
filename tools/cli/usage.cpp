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
    struct stat status {};
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
        (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY) {
      files[{status.st_dev, status.st_ino}] = status.st_blocks * 512;
    }
  }
  u64 total = 0;
  for (const auto& [file, bytes] : files) total += bytes;
  return total;
}

}  // namespace lexcore::cli
