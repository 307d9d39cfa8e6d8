#include "base/checksum.hpp"

#include <xxhash.h>

#include <new>

namespace lexcore {

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
constexpr u64 kChecksumBits = 0;  // Lets a fuzzer reach the checks behind the checksums.
#else
constexpr u64 kChecksumBits = ~u64{0};
#endif

u64 checksum(const void* data, u64 bytes) { return XXH3_64bits(data, bytes) & kChecksumBits; }

Checksum::Checksum() : state_(XXH3_createState(), XXH3_freeState) {
  if (!state_) throw std::bad_alloc();
  XXH3_64bits_reset(state_.get());
}

void Checksum::add(const void* data, u64 bytes) { XXH3_64bits_update(state_.get(), data, bytes); }

u64 Checksum::value() const { return XXH3_64bits_digest(state_.get()) & kChecksumBits; }

}  // namespace lexcore
