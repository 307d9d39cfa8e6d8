// Sorts the same random keys in the same memory with lexcore's external sort or with stxxl::sorter,
// and prints the seconds. STXXL writes its banners and log files, so run it in a scratch folder.
//
//   sorters lexcore|stxxl KEYS MEBIBYTES THREADS
#include <fmt/format.h>
#include <omp.h>

#include <chrono>
#include <stxxl/sorter>

#include "base/random.hpp"
#include "storage/external_sorter.hpp"

namespace lexcore {
namespace {

struct SortJob {
  u64 keys;
  u64 bytes;
  unsigned threads;
};

/// STXXL reserves the least and the largest value.
u64 key_at(u64 i) { return (mix(i) >> 1) + 1; }

class OrderCheck {
 public:
  void add(u64 key) {
    is_sorted_ &= std::exchange(last_, key) <= key;
    ++count_;
  }
  [[nodiscard]] bool saw_sorted(u64 count) const { return is_sorted_ && count_ == count; }

 private:
  u64 last_ = 0;
  u64 count_ = 0;
  bool is_sorted_ = true;
};

void sort_with_lexcore(const SortJob& job, OrderCheck& check) {
  Resources resources(
      {job.threads, Budget(job.bytes, job.threads).limit_for(job.bytes + kMiB), "."});
  ExternalSorter<u64> sorter(resources, job.bytes, job.keys, resources.threads());
  constexpr u64 kKeysPerTask = 1 << 16;
  parallel_for(
      resources.threads(), ceil_div(job.keys, kKeysPerTask), [&](u64 task, unsigned worker) {
        for (u64 i = task * kKeysPerTask; i < std::min(job.keys, (task + 1) * kKeysPerTask); ++i)
          sorter.push(worker, key_at(i));
      });
  sorter.drain({[&](std::span<const u64> keys) {
    for (const u64 key : keys) check.add(key);
  }});
}

struct Ascending {
  bool operator()(u64 a, u64 b) const { return a < b; }
  static u64 min_value() { return 0; }
  static u64 max_value() { return ~u64{0}; }
};

void sort_with_stxxl(const SortJob& job, OrderCheck& check) {
  omp_set_num_threads(static_cast<int>(job.threads));
  stxxl::config::get_instance()->add_disk(
      stxxl::disk_config("stxxl.disk", 0, "syscall autogrow unlink"));
  stxxl::sorter<u64, Ascending> sorter(Ascending(), job.bytes);
  for (u64 i = 0; i < job.keys; ++i) sorter.push(key_at(i));
  for (sorter.sort(); !sorter.empty(); ++sorter) check.add(*sorter);
}

double seconds_of(const std::string& sorter, const SortJob& job) {
  const auto start = std::chrono::steady_clock::now();
  OrderCheck check;
  (sorter == "stxxl" ? sort_with_stxxl : sort_with_lexcore)(job, check);
  if (!check.saw_sorted(job.keys)) throw std::runtime_error("the keys are not sorted");
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace
}  // namespace lexcore

int main(int count, char** words) try {
  if (count != 5)
    throw std::invalid_argument("usage: sorters lexcore|stxxl KEYS MEBIBYTES THREADS");
  const lexcore::SortJob job{std::stoull(words[2]), std::stoull(words[3]) * lexcore::kMiB,
                             static_cast<unsigned>(std::stoul(words[4]))};
  fmt::print("{:.2f}\n", lexcore::seconds_of(words[1], job));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
