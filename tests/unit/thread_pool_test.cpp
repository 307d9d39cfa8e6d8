#include <latch>
#include <set>

#include "base/thread_pool.hpp"
#include "support/fixture.hpp"

namespace lexcore::test {

TEST_CASE("the steps of a job share its threads", "[thread_pool][threads]") {
  constexpr unsigned kThreads = 4;
  const ThreadPool pool;
  std::atomic<unsigned> newcomers = 0;
  for (int step = 0; step < 50; ++step) {
    std::latch all_at_work(kThreads);
    parallel_for(kThreads, kThreads, [&](u64, unsigned worker) {
      thread_local bool is_new = true;
      if (worker > 0 && std::exchange(is_new, false)) ++newcomers;
      all_at_work.arrive_and_wait();
    });
  }
  CHECK(newcomers == kThreads - 1);
}

TEST_CASE("steps inside steps run every task once, each worker alone", "[thread_pool][threads]") {
  const ThreadPool pool;
  std::vector<std::array<u32, 3>> counts(40);
  parallel_for(3, counts.size(), [&](u64 outer, unsigned) {
    parallel_for(3, 100, [&](u64, unsigned worker) { ++counts[outer].at(worker); });
  });
  for (const auto& by_worker : counts) CHECK(by_worker[0] + by_worker[1] + by_worker[2] == 100);
}

TEST_CASE("the lowest task's error is thrown, and the threads go on to the next step",
          "[thread_pool][threads]") {
  const ThreadPool pool;
  for (int step = 0; step < 50; ++step) {
    const auto fail_from_seven = [](u64 task, unsigned) {
      if (task >= 7) fail("task {}", task);
    };
    CHECK_THROWS_WITH(parallel_for(4, 100, fail_from_seven), "task 7");
  }
}

TEST_CASE("a stream is fetched on one thread, and each piece is worked on once",
          "[thread_pool][threads]") {
  for (const unsigned threads : {1, 2, 5}) {
    std::vector<u64> slots(stream_slots(threads));
    std::vector<u32> counts(300);
    std::set<std::thread::id> fetchers;
    u64 next = 0;
    const auto fetch = [&](u64 slot) {
      fetchers.insert(std::this_thread::get_id());
      slots.at(slot) = next;
      return next++ < counts.size();
    };
    parallel_stream(threads, fetch, [&](u64 slot, unsigned) { ++counts[slots[slot]]; });
    CHECK(std::ranges::count(counts, 1) == 300);
    CHECK(fetchers == std::set{std::this_thread::get_id()});
  }
}

TEST_CASE("an error in a piece comes before that of a later fetch", "[thread_pool][threads]") {
  for (int step = 0; step < 50; ++step) {
    std::vector<u64> slots(stream_slots(3));
    u64 next = 0;
    const auto fetch = [&](u64 slot) {
      if (next == 4) fail("fetch");
      slots[slot] = next++;
      return true;
    };
    const auto work = [&](u64 slot, unsigned) {
      if (slots[slot] == 3) fail("piece");
    };
    CHECK_THROWS_WITH(parallel_stream(3, fetch, work), "piece");
  }
}

}  // namespace lexcore::test
