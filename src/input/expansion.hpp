// The limit on how far one input may expand, so that a small file cannot keep a job busy for hours.
#pragma once

#include "input/source.hpp"

namespace lexcore {

/// Decompresses the files of one input, and fails once they have given more than kFreeBytes, plus
/// kMostRatio times the stored bytes behind them. Its copies share their counts.
class Expansion {
 public:
  static constexpr u64 kFreeBytes = kGiB;
  static constexpr u64 kMostRatio = 1000;

  Expansion(const InputOptions& options, Budget& budget);

  /// The text of a file as it is stored. `monitor` hears of doubts, and may be null.
  [[nodiscard]] Source unpack_file(Source stored, Progress* monitor) const;
  /// The text of an archive's member, which may be compressed once more.
  [[nodiscard]] Source unpack_member(Source member, Progress* monitor) const;
  /// For an archive that is read without unpack_file().
  void add_stored(u64 bytes) const { counts_->stored += bytes; }

 private:
  /// Each layer is held against the stored bytes, so nesting does not multiply the limit.
  struct Counts {
    u64 stored = 0;
    u64 of_files = 0;
    u64 of_members = 0;
    u64 of_compressed_members = 0;
  };

  [[nodiscard]] Source limited(Source source, u64 Counts::*layer) const;

  bool is_limited_;
  Budget* budget_;
  std::shared_ptr<Counts> counts_ = std::make_shared<Counts>();
};

}  // namespace lexcore
