// Multi-source searches of one region on several threads, with the results and the count of work
// that one thread would have.
#pragma once

#include <deque>

#include "base/parallel.hpp"
#include "quality/multi_source_bfs.hpp"

namespace lexcore {

class SearchTeam {
 public:
  struct Batch {
    std::vector<MultiSourceBfs::Source> sources;
    std::vector<u32> ends;  ///< As MultiSourceBfs gives them.
    u64 work = 0;
  };

  SearchTeam(Region& region, Budget& budget, u64 most_size)
      : region_(region), budget_(budget), most_size_(most_size) {
    members_.emplace_back(region, budget, most_size);
  }

  /// For each thread but the first.
  static u64 helper_bytes(u64 most_size) { return MultiSourceBfs::bytes(most_size) + 8 * kPage; }

  /// For a search on this thread alone.
  MultiSourceBfs& leader() { return members_.front(); }

  /// How many batches of this prefix it can search at once.
  unsigned width(u32 size) {
    return region_.threads() > 1 && region_.cache_lists(size) ? region_.threads() : 1;
  }

  /// At most width() batches. The region hears of a batch's work when the caller accepts it.
  void run(std::span<Batch> batches);
  void accept(const Batch& batch) { region_.add_work(batch.work); }

 private:
  Region& region_;
  Budget& budget_;
  u64 most_size_;
  std::deque<MultiSourceBfs> members_;
};

}  // namespace lexcore
