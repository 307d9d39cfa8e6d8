// What a job may use: threads, memory, a scratch folder, and someone to report to.
#pragma once

#include <atomic>
#include <deque>
#include <mutex>
#include <string>

#include "base/budget.hpp"
#include "base/error.hpp"
#include "lexcore/options.hpp"

namespace lexcore {

/// Caps below what the budget would give. Tests lower them to reach, on small graphs, the paths
/// that only large ones take.
struct Caps {
  u64 sort_bytes = ~u64{0};      ///< Memory of a sort, and of each window of a conversion.
  u64 hot_stack = ~u64{0};       ///< Entries of a traversal's stack before it sheds its bottom.
  u64 stack_block = 1 << 14;     ///< Entries in a block of an external stack.
  u64 resident_bytes = ~u64{0};  ///< Adjacency, gaps or a subgraph held in memory.
  u64 band_edges = ~u64{0};      ///< Edges sorted for one band of the spanning forest.
  u64 runs_per_round = 64;       ///< Traversals made before their visit times are summed.
  u64 first_stamp = 0;           ///< Added to stamps and gaps, to carry them past 2^32.
  u64 parallel_arcs = ~u64{0};   ///< The size of graph from which refinement uses threads.
  bool io_uring = true;
  // These show in results: in which diameters are only bounded, and in how far refinement gets.
  u64 diameter_work = u64{1} << 32;
  u64 small_items = 320 * kKiB;  ///< The largest graph that is searched in plain arrays.
  u64 rounds_per_sweep = 32;     ///< The nodes of one round do not see each other's moves.
  u64 multi_source_vertices =
      1 << 19;  ///< The largest region that is searched from many vertices at once.
  u64 search_arcs =
      u64{1} << 27;  ///< Refinement makes about as many passes as read this many arcs.
};

/// What a job reports to. It passes everything on to the caller's monitor, spells the options in
/// notices, and ends a cancelled job at its next report.
class Progress {
 public:
  explicit Progress(Monitor* listener = nullptr) : listener_(listener) {}

  void begin(std::string_view phase, u64 total, std::string_view unit);
  void advance(u64 amount);

  /// Says what was done. The text may name options with option().
  template <class... Args>
  void inform(NoticeKind kind, const Place& place, fmt::format_string<Args...> format,
              Args&&... args) {
    notify({kind, NoticeWeight::information, std::string(place.file), place.line,
            fmt::format(format, std::forward<Args>(args)...)});
  }
  template <class... Args>
  void inform(NoticeKind kind, fmt::format_string<Args...> format, Args&&... args) {
    inform(kind, Place(), format, std::forward<Args>(args)...);
  }

  /// Says that the result may not be what was wanted.
  template <class... Args>
  void doubt(NoticeKind kind, const Place& place, fmt::format_string<Args...> format,
             Args&&... args) {
    notify({kind, NoticeWeight::doubt, std::string(place.file), place.line,
            fmt::format(format, std::forward<Args>(args)...)});
  }
  template <class... Args>
  void doubt(NoticeKind kind, fmt::format_string<Args...> format, Args&&... args) {
    doubt(kind, Place(), format, std::forward<Args>(args)...);
  }

  /// For a notice whose weight is decided as the job runs.
  void notify(Notice notice);

  /// The latest notices, by which a report knows the values behind the strings that it is given.
  [[nodiscard]] std::deque<Notice> recent_notices() const;
  void remember(const Notice& notice);

  /// For work whose length is only estimated. The step before counts as done, and from here on at
  /// most `amount` is reported, until the next step or phase.
  void start_step(u64 amount);

 private:
  std::atomic<int64_t> left_in_step_ = 0;
  bool is_in_step_ = false;
  Monitor* listener_;  ///< May be null.
  mutable std::mutex recent_mutex_;
  std::deque<Notice> recent_;
};

class Resources {
 public:
  explicit Resources(const Limits& limits, const Caps& lowered = {});
  /// For one thread that works on its own, with `bytes` of the budget. It reports to nobody.
  Resources(Resources& whole, u64 bytes);

  [[nodiscard]] unsigned threads() const { return budget.threads(); }

  Budget budget;
  Progress monitor;
  const std::string temp_dir;
  const bool is_temp_dir_named;  ///< As opposed to the default.
  const Caps caps;

 private:
  Charge share_;
};

}  // namespace lexcore
