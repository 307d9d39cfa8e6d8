#include "storage/external_sorter.hpp"

#include <stxxl/bits/algo/losertree.h>

#include <algorithm>
#include <optional>

#include "base/sort.hpp"

namespace lexcore {
namespace {

constexpr u64 kBatchKeys = 4096;
constexpr u64 kSmallestBlock = 32 * kKiB;
constexpr u64 kLargestBlock = 4 * kMiB;
constexpr u64 kReleaseEvery = 16 * kMiB;

/// One run on disk, read a block at a time.
template <class Key>
class RunReader {
 public:
  RunReader(Budget& budget, File& file, u64 first, u64 size, u64 block_keys)
      : file_(&file),
        block_(budget, std::min(size, block_keys)),
        offset_(first * sizeof(Key)),
        released_(offset_),
        left_(size) {}

  /// Empty at the end of the run.
  std::span<const Key> next_block() {
    const std::span<Key> block = block_.span().first(std::min(left_, block_.size()));
    file_->read_at(offset_, block);
    offset_ += block.size_bytes();
    left_ -= block.size();
    if (offset_ - released_ >= kReleaseEvery) {
      file_->release(released_, offset_ - released_);
      released_ = offset_;
    }
    return block;
  }

 private:
  File* file_;
  Array<Key> block_;
  u64 offset_;
  u64 released_;
  u64 left_;
};

/// A position in a run, in the shape that stxxl::loser_tree asks for.
template <class Key>
struct Cursor {
  struct prefetcher_type {
    RunReader<Key>* next;
    RunReader<Key>* pull_block() { return next++; }
  };
  using value_type = Key;

  /// The tree assigns each cursor its run here.
  struct Position {
    RunReader<Key>* run = nullptr;
    const Key* at = nullptr;
    const Key* end = nullptr;

    Position& operator=(RunReader<Key>* reader) {
      run = reader;
      const std::span<const Key> block = run->next_block();
      at = block.data();
      end = at + block.size();
      return *this;
    }
  };

  prefetcher_type*& prefetcher() { return source; }
  void make_inf() { buffer.at = buffer.end; }
  [[nodiscard]] bool empty() const { return buffer.at == buffer.end; }
  [[nodiscard]] const Key& current() const { return *buffer.at; }
  void operator++() {
    if (++buffer.at == buffer.end) buffer = buffer.run;
  }

  Position buffer;
  prefetcher_type* source = nullptr;
};

struct CursorLess {
  template <class Key>
  bool operator()(const Cursor<Key>& a, const Cursor<Key>& b) const {
    return b.empty() || (!a.empty() && a.current() < b.current());
  }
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
    first = std::exchange(file_keys_, file_keys_ + keys.size());
    runs_.push_back({first, keys.size()});
  }
  file_.write_at(first * sizeof(Key), keys);
}

template <class Key>
void ExternalSorter<Key>::drain(const Consumer& consume) {
  if (!has_spilled()) {
    merge_buffers(consume);
    return;
  }
  parallel_for(resources_.threads(), buffers_.size(), [&](u64 i, unsigned) { spill(buffers_[i]); });
  buffers_.clear();
  const u64 fan_in = std::max<u64>(2, bytes_ / kSmallestBlock);
  size_t done = 0;
  for (; runs_.size() - done > fan_in; done += fan_in) {
    const u64 first = file_keys_;
    merge_runs(std::span(runs_).subspan(done, fan_in), [&](std::span<const Key> keys) {
      file_.write_at(file_keys_ * sizeof(Key), keys);
      file_keys_ += keys.size();
    });
    runs_.push_back({first, file_keys_ - first});
  }
  merge_runs(std::span(runs_).subspan(done), consume);
}

// Each batch takes, from every buffer, the keys up to the least of their next few thousandth keys.
// Sorting such a batch again in cache is faster than merging it key by key.
template <class Key>
void ExternalSorter<Key>::merge_buffers(const Consumer& consume) {
  std::vector<std::span<Key>> rest;
  u64 total = 0;
  for (Buffer& buffer : buffers_) {
    rest.push_back(buffer.keys.span().first(buffer.size));
    total += buffer.size;
  }
  parallel_for(total > kBatchKeys ? resources_.threads() : 1, rest.size(),
               [&](u64 i, unsigned) { sort_keys(rest[i]); });
  std::vector<Key> batch;
  while (true) {
    std::erase_if(rest, [](std::span<Key> keys) { return keys.empty(); });
    if (rest.size() <= 1) break;
    const auto front = [](std::span<Key> keys) {
      return keys.first(std::min(kBatchKeys / 2, keys.size()));
    };
    Key last = front(rest[0]).back();
    for (const std::span<Key> keys : rest) last = std::min(last, front(keys).back());
    batch.clear();
    for (std::span<Key>& keys : rest) {
      const auto end = std::upper_bound(keys.begin(), front(keys).end(), last);
      batch.insert(batch.end(), keys.begin(), end);
      keys = {end, keys.end()};
    }
    sort_keys(std::span(batch));
    consume(batch);
  }
  for (const std::span<Key> keys : rest) {
    for (u64 i = 0; i < keys.size(); i += kBatchKeys) {
      consume(keys.subspan(i, std::min(kBatchKeys, keys.size() - i)));
    }
  }
}

template <class Key>
void ExternalSorter<Key>::merge_runs(std::span<const Run> runs, const Consumer& consume) {
  const u64 block_bytes = std::min(kLargestBlock, saturating_sub(bytes_ / runs.size(), kSlack));
  std::vector<RunReader<Key>> readers;
  u64 left = 0;
  for (const Run& run : runs) {
    readers.emplace_back(resources_.budget, file_, run.first, run.size,
                         std::max<u64>(1, block_bytes / sizeof(Key)));
    left += run.size;
  }
  typename Cursor<Key>::prefetcher_type source{readers.data()};
  stxxl::loser_tree<Cursor<Key>, CursorLess> tree(
      &source, static_cast<stxxl::int_type>(runs.size()), CursorLess());
  std::vector<Key> batch(kBatchKeys);
  for (; left > 0; left -= batch.size()) {
    batch.resize(std::min(left, kBatchKeys));
    tree.multi_merge(batch.data(), batch.data() + batch.size());
    consume(batch);
  }
}

template class ExternalSorter<u64>;
template class ExternalSorter<Wide>;

}  // namespace lexcore
