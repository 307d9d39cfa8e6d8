// Sorting more keys than memory holds.
//
// Each writer fills a buffer of its own, sorts it with vqsort, and spills it as a run once it is
// full. The runs are merged on all threads, in several levels if memory cannot buffer them all.
// Each run on disk has two blocks, so that one is read while the other is merged. O(N log N) time,
// and one write and one read of the keys per level.
#pragma once

#include <functional>
#include <mutex>
#include <span>
#include <vector>

#include "base/array.hpp"
#include "storage/file.hpp"
#include "storage/multiway_merge.hpp"

namespace lexcore {

/// Key is u64 or Wide.
template <class Key>
class ExternalSorter {
 public:
  /// Uses at most `bytes` of the budget, and less if `most_keys` need less.
  ExternalSorter(Resources& resources, u64 bytes, u64 most_keys, unsigned writers);

  /// Different writers may push at the same time.
  void push(unsigned writer, const Key& key) {
    Buffer& buffer = buffers_[writer];
    if (buffer.size == buffer.keys.size()) spill(buffer);
    buffer.keys[buffer.size++] = key;
  }

  /// Hands over all keys. Call it once.
  void drain(const MergeTarget<Key>& target);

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
  void merge_buffers(const MergeTarget<Key>& target);
  void merge_runs(std::span<const Run> runs, const MergeTarget<Key>& target);

  Resources& resources_;
  u64 bytes_;
  std::vector<PerWorker<Buffer>> buffers_;
  std::mutex mutex_;
  File file_;
  u64 file_keys_ = 0;
  std::vector<Run> runs_;
};

}  // namespace lexcore
