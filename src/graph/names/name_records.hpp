// The spellings of text names and large integers, each stored once with its number.
#pragma once

#include <string_view>
#include <vector>

#include "base/array.hpp"
#include "input/edge_batch.hpp"

namespace lexcore {

/// Text, or an integer if the text is empty. The text is padded, as that of a NameBatch is.
struct Spelling {
  std::string_view text;
  u64 number = 0;

  [[nodiscard]] u64 bytes() const { return text.empty() ? sizeof number : text.size(); }
};

/// The order of canonical ids: by length, then by bytes.
inline bool comes_before(std::string_view a, std::string_view b) {
  return a.size() != b.size() ? a.size() < b.size() : a < b;
}

/// A record is its index, its length and its bytes; length 0 marks an integer. It is found by its
/// place, which never changes. Threads may read the records that they know of while one appends.
class NameRecords {
 public:
  explicit NameRecords(Budget& budget)
      : budget_(budget),
        block_bits_(budget.limit() >= kRoomyBudget ? kLargeBlockBits : kSmallBlockBits),
        block_starts_((std::min(budget.limit(), kPlaceLimit) >> block_bits_) + 1) {}

  static constexpr u64 kPlaceLimit = (u64{1} << 40) - 1;

  [[nodiscard]] u64 size() const { return size_; }
  [[nodiscard]] u64 texts() const { return texts_; }
  /// Of the spellings alone.
  [[nodiscard]] u64 bytes() const { return bytes_; }

  /// Returns the new record's place. Its index is the size before the call.
  u64 append(const Spelling& spelling) {
    const auto& [text, number] = spelling;
    const u64 record_bytes = kHeaderBytes + spelling.bytes();
    if (blocks_.empty() || block_ends_.back() + record_bytes > blocks_.back().size()) {
      blocks_.emplace_back(budget_, (u64{1} << block_bits_) - kSlack);
      block_starts_.at(block_ends_.size()) = blocks_.back().data();
      block_ends_.push_back(kNamePadding);
    }
    const u64 place = ((blocks_.size() - 1) << block_bits_) + block_ends_.back();
    char* record = &blocks_.back()[block_ends_.back()];
    store(record, static_cast<u32>(size_));
    store(record + sizeof(u32), static_cast<u16>(text.size()));
    std::memcpy(record + kHeaderBytes,
                text.empty() ? static_cast<const void*>(&number) : text.data(), spelling.bytes());
    block_ends_.back() += record_bytes;
    ++size_;
    bytes_ += spelling.bytes();
    texts_ += text.empty() ? 0 : 1;
    return place;
  }

  [[nodiscard]] u32 index(u64 place) const { return load<u32>(address(place)); }
  [[nodiscard]] Spelling spelling(u64 place) const {
    const auto length = load<u16>(address(place) + sizeof(u32));
    const char* body = address(place) + kHeaderBytes;
    return length == 0 ? Spelling{{}, load<u64>(body)} : Spelling{{body, length}};
  }
  void prefetch_record(u64 place) const { prefetch(address(place)); }

  /// Calls `visit(spelling, place)` in the order of the indices.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (u64 block = 0; block < blocks_.size(); ++block) {
      for (u64 at = kNamePadding; at < block_ends_[block];) {
        const u64 place = (block << block_bits_) + at;
        const Spelling found = spelling(place);
        visit(found, place);
        at += kHeaderBytes + found.bytes();
      }
    }
  }

  /// Frees the records. The counts stay.
  void release() {
    blocks_.clear();
    block_ends_.clear();
  }

 private:
  static constexpr u64 kHeaderBytes = sizeof(u32) + sizeof(u16);
  /// Large blocks get huge pages. Small ones waste less of a small budget, and hold any name.
  static constexpr u64 kRoomyBudget = 512 * kMiB;
  static constexpr unsigned kLargeBlockBits = 23;
  static constexpr unsigned kSmallBlockBits = 18;

  [[nodiscard]] const char* address(u64 place) const {
    return block_starts_[place >> block_bits_] + (place & ((u64{1} << block_bits_) - 1));
  }

  Budget& budget_;
  unsigned block_bits_;
  std::vector<const char*> block_starts_;  ///< Never resized.
  std::vector<Array<char>> blocks_;
  std::vector<u64> block_ends_;
  u64 size_ = 0;
  u64 bytes_ = 0;
  u64 texts_ = 0;
};

}  // namespace lexcore
