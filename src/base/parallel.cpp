#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "base/cancellation.hpp"

namespace lexcore {
namespace {

class ThreadTeam {
 public:
  [[nodiscard]] bool failed() const { return failed_.load(); }

  template <class Step>
  void attempt(u64 task, const Step& step) {
    try {
      throw_if_cancelled();
      step();
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!error_ || task < failed_task_) {
        error_ = std::current_exception();
        failed_task_ = task;
      }
      failed_ = true;
    }
  }

  /// Runs `loop(worker)` on each thread, this one included.
  void run(u64 threads, const std::function<void(unsigned)>& loop) {
    const auto help = [&loop, stop = current_stop_token()](unsigned worker) {
      const StopScope scope(stop);
      loop(worker);
    };
    std::vector<std::thread> helpers;
    try {
      for (unsigned worker = 1; worker < threads; ++worker) helpers.emplace_back(help, worker);
    } catch (const std::system_error&) {
      // The threads that did start take all the tasks.
    }
    loop(0);
    for (std::thread& helper : helpers) helper.join();
    if (error_) std::rethrow_exception(error_);
  }

 private:
  std::mutex mutex_;
  std::atomic<bool> failed_ = false;
  std::exception_ptr error_;
  u64 failed_task_ = 0;
};

}  // namespace

void parallel_for(unsigned threads, u64 tasks, const Task& work) {
  ThreadTeam team;
  std::atomic<u64> next = 0;
  team.run(std::min<u64>(threads, tasks), [&](unsigned worker) {
    while (!team.failed()) {
      const u64 task = next++;
      if (task >= tasks) return;
      team.attempt(task, [&] { work(task, worker); });
    }
  });
}

void parallel_ranges(unsigned threads, u64 size, const std::function<void(u64, u64)>& work) {
  constexpr u64 kPiece = 1 << 16;
  parallel_for(threads, ceil_div(size, kPiece), [&](u64 task, unsigned) {
    work(task * kPiece, std::min(size, (task + 1) * kPiece));
  });
}

void parallel_ordered(unsigned threads, u64 tasks, const Task& produce, const Task& consume) {
  std::mutex mutex;
  std::condition_variable_any changed;
  u64 turn = 0;
  bool broken = false;
  parallel_for(threads, tasks, [&](u64 task, unsigned worker) {
    try {
      produce(task, worker);
      std::unique_lock lock(mutex);
      // A cancelled task may end before it takes its turn.
      changed.wait(lock, current_stop_token(), [&] { return turn == task || broken; });
      throw_if_cancelled();
      if (broken) return;
      consume(task, worker);
      ++turn;
    } catch (...) {
      const std::lock_guard lock(mutex);
      broken = true;
      changed.notify_all();
      throw;
    }
    changed.notify_all();
  });
}

void parallel_stream(unsigned threads, const std::function<bool(unsigned)>& fetch,
                     const Task& work) {
  ThreadTeam team;
  std::mutex mutex;
  u64 next = 0;
  bool more = true;
  team.run(threads, [&](unsigned worker) {
    while (true) {
      std::unique_lock lock(mutex);
      if (!more || team.failed()) return;
      const u64 task = next++;
      more = false;
      team.attempt(task, [&] { more = fetch(worker); });
      if (!more) return;
      lock.unlock();
      team.attempt(task, [&] { work(task, worker); });
    }
  });
}

}  // namespace lexcore
