#include "storage/external_sorter.hpp"

#include <algorithm>

#include "base/sort.hpp"
#include "storage/background_reader.hpp"

namespace lexcore {
namespace {

/// Fewer keys are sorted sooner than threads start.
constexpr u64 kKeysForThreads = 4096;
// Of a run's two blocks together.
constexpr u64 kSmallestBuffer = 32 * kKiB;
constexpr u64 kLargestBuffer = 4 * kMiB;
constexpr u64 kReleaseEvery = 16 * kMiB;

/// Runs start on pages.
template <class Key>
constexpr u64 kPageKeys = kPage / sizeof(Key);

/// One run on disk, read a block ahead.
template <class Key>
class RunReader {
 public:
  RunReader(std::span<Key> blocks, u64 first, u64 size)
      : block_keys_(blocks.size() / 2),
        blocks_(blocks),
        offset_(first * sizeof(Key)),
        released_(offset_),
        left_(size) {}

  void read_ahead(BackgroundReader& reader, u64 tag) {
    is_second_ = !is_second_;
    coming_ = blocks_.subspan(is_second_ ? block_keys_ : 0, std::min(left_, block_keys_));
    if (!coming_.empty()) reader.start(tag, offset_, coming_.data(), coming_.size_bytes());
  }

  /// Empty at the end of the run.
  std::span<const Key> next_block(File& file, BackgroundReader& reader, u64 tag) {
    reader.wait(tag);
    const std::span<const Key> block = coming_;
    offset_ += block.size_bytes();
    left_ -= block.size();
    if (offset_ - released_ >= kReleaseEvery) {
      file.release(released_, offset_ - released_);
      released_ = offset_;
    }
    read_ahead(reader, tag);
    return block;
  }

 private:
  u64 block_keys_;
  std::span<Key> blocks_;
  std::span<Key> coming_;
  bool is_second_ = true;
  u64 offset_;  ///< Of the coming block.
  u64 released_;
  u64 left_;
};

}  // namespace

template <class Key>
ExternalSorter<Key>::ExternalSorter(Resources& resources, u64 bytes, u64 most_keys,
                                    unsigned writers)
    : resources_(resources), bytes_(std::min(bytes, resources.caps.sort_bytes)), buffers_(writers) {
  const u64 share = saturating_sub(bytes_ / writers, kSlack) / sizeof(Key);
  for (Buffer& buffer : buffers_) {
    buffer.keys = Array<Key>(resources.budget, std::max<u64>(1, std::min(share, most_keys)));
  }
}

template <class Key>
void ExternalSorter<Key>::spill(Buffer& buffer) {
  const std::span<Key> keys = buffer.keys.span().first(std::exchange(buffer.size, 0));
  if (keys.empty()) return;
  sort_keys(keys);
  u64 first = 0;
  {
    const std::lock_guard lock(mutex_);
    if (!file_.is_open()) file_ = File::scratch(resources_);
    first = round_up(file_keys_, kPageKeys<Key>);
    file_keys_ = first + keys.size();
    runs_.push_back({first, keys.size()});
  }
  file_.write_at(first * sizeof(Key), keys);
}

template <class Key>
void ExternalSorter<Key>::drain(const MergeTarget<Key>& target) {
  if (!has_spilled()) {
    merge_buffers(target);
    return;
  }
  parallel_for(resources_.threads(), buffers_.size(), [&](u64 i, unsigned) { spill(buffers_[i]); });
  buffers_.clear();
  const u64 fan_in = std::max<u64>(2, bytes_ / kSmallestBuffer);
  const auto append = [&](std::span<const Key> keys) {
    file_.write_at(file_keys_ * sizeof(Key), keys);
    file_keys_ += keys.size();
  };
  size_t done = 0;
  for (; runs_.size() - done > fan_in; done += fan_in) {
    file_keys_ = round_up(file_keys_, kPageKeys<Key>);
    const u64 first = file_keys_;
    merge_runs(std::span(runs_).subspan(done, fan_in), {append});
    runs_.push_back({first, file_keys_ - first});
  }
  merge_runs(std::span(runs_).subspan(done), target);
}

template <class Key>
void ExternalSorter<Key>::merge_buffers(const MergeTarget<Key>& target) {
  std::vector<std::span<Key>> runs;
  u64 total = 0;
  for (Buffer& buffer : buffers_) {
    runs.push_back(buffer.keys.span().first(buffer.size));
    total += buffer.size;
  }
  parallel_for(total > kKeysForThreads ? resources_.threads() : 1, runs.size(),
               [&](u64 run, unsigned) { sort_keys(runs[run]); });
  const auto next_block = [&](u64 run) { return std::exchange(runs[run], {}); };
  MultiwayMerge<Key>(runs.size(), next_block).run(resources_.threads(), target);
}

template <class Key>
void ExternalSorter<Key>::merge_runs(std::span<const Run> runs, const MergeTarget<Key>& target) {
  const u64 buffer_bytes = std::min(kLargestBuffer, saturating_sub(bytes_, kSlack) / runs.size());
  const u64 buffer_keys = std::max(2 * kPage, round_down(buffer_bytes, 2 * kPage)) / sizeof(Key);
  // Large enough to start on a page.
  Array<Key> buffers(resources_.budget,
                     std::max(runs.size() * buffer_keys, Memory::kMappedFrom / sizeof(Key)));
  std::vector<RunReader<Key>> readers;
  for (const Run& run : runs) {
    readers.emplace_back(buffers.span().subspan(readers.size() * buffer_keys, buffer_keys),
                         run.first, run.size);
  }
  BackgroundReader reads(file_, runs.size());  // After the buffers, since reads land in them.
  for (u64 run = 0; run < runs.size(); ++run) readers[run].read_ahead(reads, run);
  const auto next_block = [&](u64 run) { return readers[run].next_block(file_, reads, run); };
  MultiwayMerge<Key>(runs.size(), next_block).run(resources_.threads(), target);
}

template class ExternalSorter<u64>;
template class ExternalSorter<Wide>;

}  // namespace lexcore
