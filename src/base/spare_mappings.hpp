// Mappings that were freed, and are kept to be used again.
//
// A search makes and frees arrays of the same few sizes, pass after pass. Clearing a mapping costs
// a fraction of unmapping it and faulting in a new one.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <vector>

#include "base/types.hpp"

namespace lexcore {

class SpareMappings {
 public:
  struct Spare {
    void* pages;
    u64 bytes;  ///< What its last user asked for.
  };

  SpareMappings() = default;
  SpareMappings(const SpareMappings&) = delete;
  SpareMappings& operator=(const SpareMappings&) = delete;
  ~SpareMappings() { trim(0); }

  /// The length of the mapping that serves `bytes`. There are four to each power of two, so that
  /// arrays of about the same size can share one.
  static u64 length_for(u64 bytes);

  /// Mappings are kept between these two calls, which may nest.
  void start_keeping();
  void stop_keeping();

  /// Keeps the mapping, or unmaps it.
  void give(Spare spare);
  /// One of length_for(bytes), as its last user left it.
  std::optional<Spare> take(u64 bytes);
  /// Unmaps the oldest, until at most `room` bytes are kept.
  void trim(u64 room);

  [[nodiscard]] u64 bytes() const { return bytes_.load(); }

 private:
  std::mutex mutex_;
  std::vector<Spare> spares_;  ///< The oldest first.
  std::atomic<u64> bytes_ = 0;
  unsigned keepers_ = 0;
};

}  // namespace lexcore
