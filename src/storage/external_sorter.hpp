// Sorting more keys than memory holds.
//
// Each writer fills a buffer of its own, sorts it with vqsort, and spills it as a run once it is
// full. Runs that never left memory are merged there; the others go through STXXL's loser tree, in
// several levels if memory cannot buffer them all. O(N log N) time, and one write and one read of
// the keys per level.
//
// STXXL's block manager stays out of it. That is one object per process: it prints, writes log
// files, aborts on a full disk and never gives space back. Runs live in an ordinary scratch file.
#pragma once

#include <functional>
#include <mutex>
#include <span>
#include <vector>

#include "base/array.hpp"
#include "base/parallel.hpp"
#include "storage/file.hpp"

namespace lexcore {

/// The least memory that a sorter should be given.
inline constexpr u64 kMinSortBytes = 2 * kMiB;

/// Key is u64 or Wide.
template <class Key>
class ExternalSorter {
 public:
  using Consumer = std::function<void(std::span<const Key>)>;

  /// Uses at most `bytes` of the budget, and less if `most_keys` need less.
  ExternalSorter(Resources& resources, u64 bytes, u64 most_keys, unsigned writers);

  /// Different writers may push at the same time.
  void push(unsigned writer, const Key& key) {
    Buffer& buffer = buffers_[writer];
    if (buffer.size == buffer.keys.size()) spill(buffer);
    buffer.keys[buffer.size++] = key;
  }

  /// Hands over all keys in ascending order, a batch at a time. Call it once.
  void drain(const Consumer& consume);

  [[nodiscard]] bool has_spilled() const { return file_.is_open(); }

  struct Run {
    u64 first;  ///< Its place in the file, in keys.
    u64 size;
  };

 private:
  struct Buffer {
    Array<Key> keys;
    u64 size = 0;
  };

  void spill(Buffer& buffer);
  void merge_buffers(const Consumer& consume);
  void merge_runs(std::span<const Run> runs, const Consumer& consume);

  Resources& resources_;
  u64 bytes_;
  std::vector<PerWorker<Buffer>> buffers_;
  std::mutex mutex_;
  File file_;
  u64 file_keys_ = 0;
  std::vector<Run> runs_;
};

}  // namespace lexcore
