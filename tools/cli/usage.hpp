// What this process is using, as the kernel tells it.
#pragma once

#include "cli/settings.hpp"

namespace lexcore::cli {

struct MemoryUse {
  u64 resident = 0;  ///< Mapped pages included.
  u64 peak = 0;
};

struct Traffic {
  u64 read = 0;  ///< Through system calls, from the page cache or not.
  u64 written = 0;
  u64 device_read = 0;
  u64 device_written = 0;
};

MemoryUse memory_use();
Traffic traffic();
/// The disk blocks of the regular files that are open for writing: scratch and unfinished results.
u64 disk_use();

}  // namespace lexcore::cli
