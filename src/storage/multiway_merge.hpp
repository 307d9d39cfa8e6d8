// Merging sorted runs on all threads.
//
// Each piece of the result takes, from every run, the keys up to the least of their next few
// thousandth keys. Sorting such a piece again, in cache, is faster than merging it key by key, and
// each thread can sort one.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/cancellation.hpp"
#include "base/parallel.hpp"
#include "base/sort.hpp"

namespace lexcore {

template <class Key>
struct MergeTarget {
  /// Takes the keys in ascending order, a piece at a time, on the caller's thread.
  std::function<void(std::span<const Key>)> consume;
  /// If set, may drop keys from a piece before that. It runs on any thread, but never beside
  /// `consume`.
  std::function<void(std::vector<Key>&)> sift;
};

template <class Key>
class MultiwayMerge {
 public:
  /// Gives the next keys of a run, or none at its end. They stay valid until its next call.
  using NextBlock = std::function<std::span<const Key>(u64 run)>;

  MultiwayMerge(u64 runs, NextBlock next_block) : next_block_(std::move(next_block)) {
    for (u64 run = 0; run < runs; ++run) heads_.push_back({run, {}});
    refill();
  }

  void run(unsigned threads, const MergeTarget<Key>& target) {
    std::vector<PerWorker<Piece>> pieces(kPiecesPerThread * threads);
    while (!heads_.empty()) {
      throw_if_cancelled();
      u64 count = 0;
      while (count < pieces.size() && !heads_.empty()) gather(pieces[count++]);
      parallel_for(threads, count, [&](u64 task, unsigned) {
        Piece& piece = pieces[task];
        if (target.sift) target.sift(piece.keys);
        if (!piece.is_sorted) sort_keys(std::span(piece.keys));
      });
      for (u64 i = 0; i < count; ++i) target.consume(pieces[i].keys);
    }
  }

 private:
  // A thread's pieces are part of its overhead in the budget.
  static constexpr u64 kPieceKeys = 256 * kKiB / sizeof(Key);
  static constexpr u64 kPiecesPerThread = 3;

  struct Head {
    u64 run;
    std::span<const Key> keys;
    u64 taken = 0;  ///< By the next cut.
  };
  struct Piece {
    std::vector<Key> keys;
    bool is_sorted = true;
  };

  void refill() {
    for (Head& head : heads_) {
      if (head.keys.empty()) head.keys = next_block_(head.run);
    }
    std::erase_if(heads_, [](const Head& head) { return head.keys.empty(); });
  }

  /// Marks the keys up to the least of the runs' `step`-th keys, and returns how many they are.
  u64 cut(u64 step) {
    const auto front = [&](const Head& head) {
      return head.keys.first(std::min(step, head.keys.size()));
    };
    Key last = front(heads_[0]).back();
    for (const Head& head : heads_) last = std::min(last, front(head).back());
    u64 total = 0;
    overlapping_ = 0;
    for (Head& head : heads_) {
      head.taken = 0;
      if (last < head.keys[0]) continue;
      head.taken = std::upper_bound(head.keys.begin(), front(head).end(), last) - head.keys.begin();
      total += head.taken;
      ++overlapping_;
    }
    return total;
  }

  void gather(Piece& piece) {
    piece.keys.clear();
    piece.is_sorted = true;
    while (!heads_.empty() && piece.keys.size() < kPieceKeys / 4 * 3) {
      const u64 room = kPieceKeys - piece.keys.size();
      // The room is shared between the runs that overlap here. Of sorted input, those are few.
      u64 step = std::max<u64>(1, room / overlapping_);
      while (cut(step) > room && step > 1) step = std::max<u64>(1, room / overlapping_);
      for (Head& head : heads_) {
        if (head.taken == 0) continue;
        if (!piece.keys.empty() && head.keys[0] < piece.keys.back()) piece.is_sorted = false;
        piece.keys.insert(piece.keys.end(), head.keys.begin(), head.keys.begin() + head.taken);
        head.keys = head.keys.subspan(head.taken);
      }
      refill();
    }
  }

  u64 overlapping_ = 1;  ///< The runs that the last cut took keys from.
  NextBlock next_block_;
  std::vector<Head> heads_;
};

}  // namespace lexcore
