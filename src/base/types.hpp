// One type per role. Counts and offsets are 64-bit; narrow types live in bulk arrays.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace lexcore {

static_assert(std::endian::native == std::endian::little, "stored formats are little-endian");

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;

/// The sum, over the runs, of the distance between the visit times of an edge's ends.
using Gap = u64;

inline constexpr u32 kNone = ~u32{0};
inline constexpr u64 kMaxVertices = (u64{1} << 32) - 256;

inline constexpr u64 kKiB = u64{1} << 10;
inline constexpr u64 kMiB = u64{1} << 20;
inline constexpr u64 kGiB = u64{1} << 30;
inline constexpr u64 kPage = 4096;

constexpr u64 ceil_div(u64 a, u64 b) { return (a + b - 1) / b; }
constexpr u64 round_up(u64 a, u64 b) { return ceil_div(a, b) * b; }
constexpr u64 round_down(u64 a, u64 b) { return a / b * b; }
/// a - b, or 0 where b is larger.
constexpr u64 saturating_sub(u64 a, u64 b) { return a > b ? a - b : 0; }

constexpr u64 pack(u32 high, u32 low) { return u64{high} << 32 | low; }
constexpr u32 high_half(u64 word) { return static_cast<u32>(word >> 32); }
constexpr u32 low_half(u64 word) { return static_cast<u32>(word); }

/// A 128-bit sort key, laid out as Highway's.
struct alignas(16) Wide {
  u64 low;
  u64 high;

  friend constexpr bool operator<(const Wide& a, const Wide& b) {
    return a.high != b.high ? a.high < b.high : a.low < b.low;
  }
  friend constexpr bool operator==(const Wide&, const Wide&) = default;
};

/// Several lambdas as one visitor.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");  // Or GCC takes a function that only prefetches for idle, and drops its calls.
}

}  // namespace lexcore
