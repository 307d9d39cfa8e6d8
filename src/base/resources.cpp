#include "base/resources.hpp"

#include <cstdlib>

#include "base/parallel.hpp"

namespace lexcore {
namespace {

Monitor& silent_monitor() {
  static Monitor monitor;
  return monitor;
}

std::string default_temp_dir() {
  const char* set = std::getenv("TMPDIR");
  return set != nullptr && *set != '\0' ? set : "/var/tmp";
}

}  // namespace

Resources::Resources(const Limits& limits, const Caps& lowered)
    : budget(limits.memory != 0 ? limits.memory : machine_memory() / 4 * 3,
             limits.threads != 0 ? limits.threads : allowed_cpus()),
      monitor(limits.monitor != nullptr ? *limits.monitor : silent_monitor()),
      temp_dir(limits.temp_dir.empty() ? default_temp_dir() : limits.temp_dir),
      caps(lowered) {}

}  // namespace lexcore
