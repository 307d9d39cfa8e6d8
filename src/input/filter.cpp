#include "input/filter.hpp"

#include <cstring>

#include "base/cancellation.hpp"

namespace lexcore {

void LookaheadFilter::widen(Budget& budget, u64 reach) {
  // With room to spare, asking for the whole reach again and again does not move it each time.
  const u64 bytes = reach + reach / 8;
  if (bytes <= buffer_.size()) return;
  Array<char> wider(budget, bytes);
  std::copy_n(buffer_.data(), end_, wider.data());
  wide_buffer_ = std::move(wider);
  buffer_ = wide_buffer_.span();
}

void LookaheadFilter::refill(u64 bytes) {
  LEXCORE_INVARIANT(bytes <= buffer_.size());
  std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
  end_ -= begin_;
  begin_ = 0;
  while (end_ < bytes && !ended_) {
    throw_if_cancelled();
    const auto room = static_cast<std::streamsize>(buffer_.size() - end_);
    const std::streamsize got = read_upstream_(buffer_.data() + end_, room);
    ended_ = got == kEndOfStream;
    if (!ended_) end_ += got;
  }
}

}  // namespace lexcore
