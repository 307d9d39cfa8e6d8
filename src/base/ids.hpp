// The three kinds of number that name things, as types that cannot be mixed up.
//
// Each is 32 bits and reads as a plain number, so arithmetic and kernels cost nothing extra. But a
// number, or an id of another kind, becomes one only by a cast, and an Array that is indexed by
// one kind takes no other.
#pragma once

#include <span>
#include <type_traits>

#include "base/types.hpp"

namespace lexcore {

/// A vertex, by the rank of its name. Results and the method's ties go by these.
enum CanonicalId : u32 {};
/// A vertex, by its place in an adjacency, which keeps neighbours close together.
enum StorageId : u32 {};
/// A cluster of a partition.
enum ClusterId : u32 {};

inline constexpr ClusterId kNoCluster{kNone};

/// Consecutive ids, for a range-based loop.
template <class Id>
class IdRange {
 public:
  struct Iterator {
    u64 at;
    Id operator*() const { return static_cast<Id>(at); }
    void operator++() { ++at; }
    bool operator==(const Iterator&) const = default;
  };

  IdRange(u64 first, u64 end) : first_(first), end_(end) {}
  [[nodiscard]] Iterator begin() const { return {first_}; }
  [[nodiscard]] Iterator end() const { return {end_}; }

 private:
  u64 first_;
  u64 end_;
};

template <class Id>
IdRange<Id> id_range(u64 first, u64 end) {
  return {first, end};
}
template <class Id>
IdRange<Id> id_range(u64 count) {
  return {0, count};
}

/// Ids as the plain words that the SIMD kernels take.
template <class Id>
auto* as_words(Id* ids) {
  static_assert(std::is_enum_v<Id> && sizeof(Id) == sizeof(u32));
  return reinterpret_cast<std::conditional_t<std::is_const_v<Id>, const u32, u32>*>(ids);
}

}  // namespace lexcore
