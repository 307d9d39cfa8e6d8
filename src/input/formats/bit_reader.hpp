// Bits from a Source, most significant first, and the codes for whole numbers that WebGraph uses.
// Every code counts from 0.
#pragma once

#include <bit>

#include "base/array.hpp"
#include "input/source.hpp"

namespace lexcore {

class BitReader {
 public:
  explicit BitReader(Source& source) : source_(source) {}

  /// At most kWordBits.
  u64 bits(unsigned count) {
    const u64 value = word() >> 1 >> (63 - count);
    at_ += count;
    return value;
  }

  /// So many zeros, then a one.
  u64 unary() {
    for (u64 zeros = 0;; zeros += kWordBits) {
      const unsigned run = std::countl_zero(word());
      if (run < kWordBits) [[likely]] {
        at_ += run + 1;
        return zeros + run;
      }
      at_ += kWordBits;
    }
  }

  /// The length of the number plus 1 in unary, then its bits after the first.
  u64 gamma() { return with_length(unary()); }
  /// The same, with the length in gamma.
  u64 delta() { return with_length(gamma()); }

  /// The length in steps of k bits in unary, then the offset in a minimal binary code.
  u64 zeta(unsigned k) {
    const u64 steps = unary();
    if ((steps + 1) * k > kWordBits) fail_long_code();
    const u64 least = u64{1} << steps * k;
    const u64 offset = bits(static_cast<unsigned>((steps + 1) * k - 1));
    return (offset < least ? offset + least : 2 * offset + bits(1)) - 1;
  }

  /// Groups of three bits, each after a bit that says whether it is the last.
  u64 nibbles() {
    u64 value = 0;
    for (unsigned length = 0; length < kWordBits; length += 3) {
      const u64 group = bits(4);
      value = value << 3 | (group & 7);
      if (group >= 8) return value;
    }
    fail_long_code();
  }

  /// Fails if more bits were taken than there are. Returns whether only zeros remain.
  bool ends_here() {
    while (true) {
      refill();
      if (at_ >= 8 * size_) return true;
      if (bits(static_cast<unsigned>(std::min<u64>(kWordBits, 8 * size_ - at_))) != 0) return false;
    }
  }

 private:
  /// What one load is sure to hold, wherever in a byte it starts.
  static constexpr unsigned kWordBits = 57;
  static constexpr u64 kBufferBytes = 64 * kKiB;

  /// The next bits, at the top. Past the end they are zeros.
  u64 word() {
    if (at_ / 8 + sizeof(u64) > size_) [[unlikely]]
      refill();
    return __builtin_bswap64(load<u64>(buffer_.data() + at_ / 8)) << at_ % 8;
  }

  [[gnu::noinline]] void refill() {
    if (at_ > 8 * size_) fail("{}: the graph is cut off; fetch the file again", source_.name());
    const u64 kept = size_ - at_ / 8;
    if (kept >= sizeof(u64)) return;
    std::memmove(buffer_.data(), buffer_.data() + at_ / 8, kept);
    at_ %= 8;
    size_ = kept + source_.read(buffer_.data() + kept, kBufferBytes - kept);
    std::memset(buffer_.data() + size_, 0, sizeof(u64));
  }

  u64 with_length(u64 length) {
    if (length > kWordBits) fail_long_code();
    return (u64{1} << length | bits(static_cast<unsigned>(length))) - 1;
  }

  [[noreturn]] void fail_long_code() const {
    fail("{}: a number is too long; the graph is damaged", source_.name());
  }

  Source& source_;
  std::string buffer_ = std::string(kBufferBytes + sizeof(u64), '\0');
  u64 size_ = 0;  ///< Bytes in the buffer.
  u64 at_ = 0;    ///< Bits of them that were taken.
};

}  // namespace lexcore
