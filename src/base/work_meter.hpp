// For benchmarks: how much of a job's CPU time could be shared out between threads.
#pragma once

#include <functional>

#include "base/types.hpp"

namespace lexcore {

/// The CPU seconds of one call to a function of parallel.hpp. Calls inside its tasks count as part
/// of those.
struct TeamWork {
  u64 tasks = 0;
  double total = 0;    ///< Of all tasks.
  double ordered = 0;  ///< The part of that which ran alone and in order.
  double callers = 0;  ///< The part of the total that the calling thread did.
  double longest = 0;  ///< Of one task.
};

using WorkMeter = std::function<void(const TeamWork&)>;

/// The meter hears of every call, on the thread that made it. No job may be running.
void set_work_meter(WorkMeter meter);

}  // namespace lexcore
