#include "input/filter.hpp"

#include <cstring>

#include "base/cancellation.hpp"

namespace lexcore {

void LookaheadFilter::refill(u64 bytes) {
  constexpr u64 kLeastBufferBytes = 64 * kKiB;
  std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= begin_;
  begin_ = 0;
  buffer_.resize(std::max<u64>({buffer_.size(), bytes, kLeastBufferBytes}));
  while (end_ < bytes && !ended_) {
    throw_if_cancelled();
    const auto room = static_cast<std::streamsize>(buffer_.size() - end_);
    const std::streamsize got = read_upstream_(buffer_.data() + end_, room);
    ended_ = got == kEndOfStream;
    if (!ended_) end_ += got;
  }
}

}  // namespace lexcore
