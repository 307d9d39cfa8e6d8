// XXH3, the checksum of every stored format.
#pragma once

#include <memory>

#include "base/types.hpp"

struct XXH3_state_s;

namespace lexcore {

u64 checksum(const void* data, u64 bytes);

/// The same checksum, of data that comes in pieces.
class Checksum {
 public:
  Checksum();
  void add(const void* data, u64 bytes);
  [[nodiscard]] u64 value() const;

 private:
  std::shared_ptr<XXH3_state_s> state_;
};

}  // namespace lexcore
