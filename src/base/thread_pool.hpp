// The threads of one job. They start when a parallel step first wants them, wait between steps, and
// end with the job. So an idle process has no threads of ours, and may fork.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace lexcore {

class ThreadPool {
 public:
  using Loop = std::function<void(unsigned worker)>;

  /// Until it is destroyed, it is the current pool of this thread, unless there is one already.
  ThreadPool();
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  /// Runs `loop(0)` on this thread, and invites threads of the current pool to run `loop(1)` to
  /// `loop(helpers)`. The invitation ends when `loop(0)` returns, so that call must be able to do
  /// all the work. `loop` must not throw.
  static void run(unsigned helpers, const Loop& loop);

 private:
  struct Invitation {
    const Loop& loop;
    unsigned places;
    unsigned joined = 0;
    unsigned running = 0;
    std::condition_variable finished;
  };

  void run_with_helpers(unsigned helpers, const Loop& loop);
  void start_threads(size_t count);
  void serve();

  std::mutex mutex_;
  std::condition_variable invited_;
  std::vector<Invitation*>
      open_;           ///< Those with places left. Steps may nest, so there are several.
  size_t places_ = 0;  ///< In all running steps, taken or not.
  bool is_closing_ = false;
  std::vector<std::thread> threads_;
};

}  // namespace lexcore
