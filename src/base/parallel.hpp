// Running numbered tasks on the threads of the current ThreadPool.
//
// Tasks start in order. After one throws no more start, and the error of the lowest-numbered task
// is rethrown, so that what the user reads does not depend on timing.
#pragma once

#include <functional>

#include "base/types.hpp"

namespace lexcore {

/// `worker` is below the thread count, and no two running tasks share one.
using Task = std::function<void(u64 task, unsigned worker)>;

void parallel_for(unsigned threads, u64 tasks, const Task& work);

/// Calls `work(begin, end)` on consecutive ranges of [0, size).
void parallel_ranges(unsigned threads, u64 size, const std::function<void(u64, u64)>& work);

/// Each task runs `produce` at any time, then `consume` alone and in task order, then `finish` if
/// that is set.
void parallel_ordered(unsigned threads, u64 tasks, const Task& produce, const Task& consume,
                      const Task& finish = {});

/// The calling thread runs `fetch(slot)` whenever one of stream_slots() is free, until that returns
/// false. So a decoder's state stays in one core's cache. Any thread then runs `work(slot,
/// worker)`.
void parallel_stream(unsigned threads, const std::function<bool(u64 slot)>& fetch,
                     const Task& work);
/// Enough that no thread waits for a fetch while the calling thread does a task's work.
inline u64 stream_slots(unsigned threads) { return threads == 1 ? 1 : threads + 3; }

/// Gives one worker's state cache lines of its own.
template <class T>
struct alignas(128) PerWorker : T {
  using T::T;
};

}  // namespace lexcore
