// The limits that this process runs under: the machine's, its control groups' and ulimit's.
#pragma once

#include <functional>
#include <string>

#include "base/types.hpp"

namespace lexcore {

inline constexpr u64 kUnlimited = ~u64{0};

struct GroupLimits {
  u64 memory = kUnlimited;  ///< Bytes, above which the process is killed or throttled.
  u64 cpus = kUnlimited;    ///< The quota of CPU time, in whole CPUs, rounded up.
};

/// A file's text, or "" if there is none.
using ReadText = std::function<std::string(const std::string& path)>;

/// The tightest limits of the control groups, of version 1 or 2, and of their ancestors.
GroupLimits control_group_limits(const ReadText& read);

/// The least of RAM, the control groups' limit, and what ulimit -v and -d leave.
u64 machine_memory();

/// The CPUs that this process may run on, or fewer if its quota is less.
unsigned allowed_cpus();

/// Under ulimit -v or -d, makes threads reserve less address space, in the whole process.
void economise_address_space();

}  // namespace lexcore
