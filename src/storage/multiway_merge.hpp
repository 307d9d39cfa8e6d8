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
  static constexpr u64 kPiecesPerThread = 4;

  struct Head {
    u64 run;
    std::span<const Key> keys;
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

  void gather(Piece& piece) {
    piece.keys.clear();
    piece.is_sorted = true;
    while (!heads_.empty() && piece.keys.size() < kPieceKeys / 4 * 3) {
      const u64 step = ceil_div(kPieceKeys - piece.keys.size(), heads_.size());
      const auto front = [&](const Head& head) {
        return head.keys.first(std::min(step, head.keys.size()));
      };
      Key last = front(heads_[0]).back();
      for (const Head& head : heads_) last = std::min(last, front(head).back());
      for (Head& head : heads_) {
        if (last < head.keys[0]) continue;
        const auto end = std::upper_bound(head.keys.begin(), front(head).end(), last);
        if (!piece.keys.empty() && head.keys[0] < piece.keys.back()) piece.is_sorted = false;
        piece.keys.insert(piece.keys.end(), head.keys.begin(), end);
        head.keys = {end, head.keys.end()};
      }
      refill();
    }
  }

  NextBlock next_block_;
  std::vector<Head> heads_;
};

}  // namespace lexcore
