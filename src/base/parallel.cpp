#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <ctime>
#include <deque>
#include <exception>
#include <mutex>
#include <numeric>
#include <thread>
#include <utility>
#include <vector>

#include "base/cancellation.hpp"
#include "base/thread_pool.hpp"
#include "base/work_meter.hpp"

namespace lexcore {
namespace {

WorkMeter& work_meter() {
  static WorkMeter meter;
  return meter;
}

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

thread_local bool is_in_team = false;

class ThreadTeam {
 public:
  [[nodiscard]] bool failed() const { return failed_.load(); }

  /// Runs a step that counts as a task, or one that is ordered, or an ordered part of a task.
  enum class Kind { task, ordered, ordered_part };

  template <class Step>
  void measure(Kind kind, const Step& step) {
    const double start = is_metered_ ? thread_seconds() : 0;
    step();
    if (!is_metered_) return;
    const double seconds = thread_seconds() - start;
    const std::lock_guard lock(mutex_);
    work_.tasks += kind == Kind::task ? 1 : 0;
    const double added = kind == Kind::ordered_part ? 0 : seconds;
    work_.total += added;
    work_.callers += std::this_thread::get_id() == caller_ ? added : 0;
    work_.ordered += kind == Kind::task ? 0 : seconds;
    work_.longest = std::max(work_.longest, seconds);
  }

  template <class Step>
  void attempt(u64 task, Kind kind, const Step& step) {
    try {
      throw_if_cancelled();
      measure(kind, step);
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!error_ || task < failed_task_) {
        error_ = std::current_exception();
        failed_task_ = task;
      }
      failed_ = true;
    }
  }

  /// Runs `loop(worker)` on up to `threads` threads, this one included.
  void run(u64 threads, const std::function<void(unsigned)>& loop) {
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): this thread replaces its own.
    const std::stop_token stop = current_stop_token();
    ThreadPool::run(static_cast<unsigned>(saturating_sub(threads, 1)), [&](unsigned worker) {
      const StopScope scope(stop);
      const bool was_in_team = std::exchange(is_in_team, true);
      loop(worker);
      is_in_team = was_in_team;
    });
    if (error_) std::rethrow_exception(error_);
    if (is_metered_) work_meter()(work_);
  }

  void run_tasks(unsigned threads, u64 tasks, const Task& work) {
    std::atomic<u64> next = 0;
    run(std::min<u64>(threads, tasks), [&](unsigned worker) {
      while (!failed()) {
        const u64 task = next++;
        if (task >= tasks) return;
        attempt(task, Kind::task, [&] { work(task, worker); });
      }
    });
  }

 private:
  std::mutex mutex_;
  std::atomic<bool> failed_ = false;
  std::exception_ptr error_;
  u64 failed_task_ = 0;
  bool is_metered_ = work_meter() && !is_in_team;
  std::thread::id caller_ = std::this_thread::get_id();
  TeamWork work_;
};

}  // namespace

void set_work_meter(WorkMeter meter) { work_meter() = std::move(meter); }

void parallel_for(unsigned threads, u64 tasks, const Task& work) {
  ThreadTeam().run_tasks(threads, tasks, work);
}

void parallel_ranges(unsigned threads, u64 size, const std::function<void(u64, u64)>& work) {
  constexpr u64 kRange = 1 << 16;
  parallel_for(threads, ceil_div(size, kRange), [&](u64 task, unsigned) {
    work(task * kRange, std::min(size, (task + 1) * kRange));
  });
}

void parallel_ordered(unsigned threads, u64 tasks, const Task& produce, const Task& consume,
                      const Task& finish) {
  std::mutex mutex;
  // The tasks that wait are consecutive, so each has one of these to itself.
  std::vector<std::condition_variable_any> turns(threads);
  u64 turn = 0;
  bool broken = false;
  ThreadTeam team;
  team.run_tasks(threads, tasks, [&](u64 task, unsigned worker) {
    try {
      produce(task, worker);
      std::unique_lock lock(mutex);
      // A cancelled task may end before it takes its turn.
      turns[task % threads].wait(lock, current_stop_token(),
                                 [&] { return turn == task || broken; });
      throw_if_cancelled();
      if (broken) return;
      team.measure(ThreadTeam::Kind::ordered_part, [&] { consume(task, worker); });
      ++turn;
    } catch (...) {
      const std::lock_guard lock(mutex);
      broken = true;
      for (std::condition_variable_any& waiting : turns) waiting.notify_all();
      throw;
    }
    turns[(task + 1) % threads].notify_all();
    if (finish) finish(task, worker);
  });
}

void parallel_stream(unsigned threads, const std::function<bool(u64)>& fetch, const Task& work) {
  ThreadTeam team;
  std::mutex mutex;
  std::condition_variable changed;
  std::vector<u64> free_slots(stream_slots(threads));
  std::iota(free_slots.begin(), free_slots.end(), 0);
  std::deque<std::pair<u64, u64>> fetched;  // Tasks and their slots.
  u64 next_task = 0;
  bool has_more = true;
  const auto fetch_one = [&](std::unique_lock<std::mutex>& lock) {
    const u64 slot = free_slots.back();
    free_slots.pop_back();
    lock.unlock();
    bool is_filled = false;
    if (!team.failed())
      team.attempt(next_task, ThreadTeam::Kind::ordered, [&] { is_filled = fetch(slot); });
    lock.lock();
    has_more = is_filled;
    if (is_filled) {
      fetched.emplace_back(next_task++, slot);
      changed.notify_one();
    } else {
      changed.notify_all();
    }
  };
  // What was fetched before a failure is still done, since it may hold an earlier error.
  const auto work_on_one = [&](std::unique_lock<std::mutex>& lock, unsigned worker) {
    const u64 task = fetched.front().first;
    const u64 slot = fetched.front().second;
    fetched.pop_front();
    lock.unlock();
    team.attempt(task, ThreadTeam::Kind::task, [&] { work(slot, worker); });
    lock.lock();
    free_slots.push_back(slot);
  };
  team.run(threads, [&](unsigned worker) {
    std::unique_lock lock(mutex);
    while (has_more || !fetched.empty()) {
      // The calling thread never waits: the others hold fewer slots than there are.
      if (worker == 0 && has_more && !free_slots.empty()) {
        fetch_one(lock);
      } else if (!fetched.empty()) {
        work_on_one(lock, worker);
      } else {
        changed.wait(lock);
      }
    }
  });
}

}  // namespace lexcore
