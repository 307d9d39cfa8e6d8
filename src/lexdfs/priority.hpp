// The random order that picks a run's starts and breaks its ties.
//
// Tied vertices have identical histories, so one fixed order for the whole run has the same
// distribution as shuffling the ties at every step. It is a keyed bijection of the canonical id,
// which makes it the same whatever the storage order, and needs no table.
#pragma once

#include "base/ids.hpp"
#include "base/random.hpp"

namespace lexcore {

class Priority {
 public:
  Priority(u64 seed, u64 run, u64 vertices)
      : bits_(bits_for(vertices)), mask_(static_cast<u32>(range(vertices) - 1)) {
    Random random(seed, run);
    for (u64& key : keys_) key = random.next();
  }

  /// Priorities are distinct and below this.
  static u64 range(u64 vertices) { return u64{1} << bits_for(vertices); }

  /// The highest goes first.
  u32 operator()(CanonicalId canonical_id) const {
    u32 x = canonical_id;
    for (const u64 key : keys_) {
      x = ((x + low_half(key)) * (high_half(key) | 1)) & mask_;
      x ^= x >> (bits_ / 2);
    }
    return x;
  }

 private:
  static unsigned bits_for(u64 vertices) {
    return std::max(16U, static_cast<unsigned>(std::bit_width(vertices)));
  }

  unsigned bits_;
  u32 mask_;
  std::array<u64, 5> keys_{};
};

}  // namespace lexcore
