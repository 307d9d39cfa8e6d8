#include "base/checksum.hpp"

#include <xxhash.h>

#include <new>

namespace lexcore {

u64 checksum(const void* data, u64 bytes) { return XXH3_64bits(data, bytes); }

Checksum::Checksum() : state_(XXH3_createState(), XXH3_freeState) {
  if (!state_) throw std::bad_alloc();
  XXH3_64bits_reset(state_.get());
}

void Checksum::add(const void* data, u64 bytes) { XXH3_64bits_update(state_.get(), data, bytes); }

u64 Checksum::value() const { return XXH3_64bits_digest(state_.get()); }

}  // namespace lexcore
