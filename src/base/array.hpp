// Bulk arrays: zero-filled, charged to the budget, on huge pages, moved and never copied.
#pragma once

#include <algorithm>
#include <cstring>
#include <span>
#include <type_traits>
#include <utility>

#include "base/budget.hpp"

namespace lexcore {

/// Vector loads and stores may overrun any bulk buffer by this many bytes.
inline constexpr u64 kSlack = 64;

/// Zero-filled memory: an anonymous mapping, page-aligned, from kMappedFrom bytes on.
class Memory {
 public:
  static constexpr u64 kMappedFrom = 64 * kKiB;

  Memory() = default;
  Memory(Budget& budget, u64 bytes);
  Memory(Memory&& other) noexcept { swap(other); }
  Memory& operator=(Memory&& other) noexcept {
    Memory(std::move(other)).swap(*this);
    return *this;
  }
  ~Memory();

  [[nodiscard]] void* data() const { return data_; }

 private:
  void swap(Memory& other) noexcept {
    std::swap(charge_, other.charge_);
    std::swap(data_, other.data_);
    std::swap(bytes_, other.bytes_);
  }

  Charge charge_;
  void* data_ = nullptr;
  u64 bytes_ = 0;
};

template <class T>
class Array {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Array() = default;
  Array(Budget& budget, u64 size) : memory_(budget, size * sizeof(T) + kSlack), size_(size) {}
  Array(Budget& budget, u64 size, const T& value) : Array(budget, size) { fill(value); }
  Array(Array&& other) noexcept
      : memory_(std::move(other.memory_)), size_(std::exchange(other.size_, 0)) {}
  Array& operator=(Array&& other) noexcept {
    memory_ = std::move(other.memory_);
    size_ = std::exchange(other.size_, 0);
    return *this;
  }

  [[nodiscard]] u64 size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] T* data() { return static_cast<T*>(memory_.data()); }
  [[nodiscard]] const T* data() const { return static_cast<const T*>(memory_.data()); }
  T& operator[](u64 i) { return data()[i]; }
  const T& operator[](u64 i) const { return data()[i]; }
  [[nodiscard]] T* begin() { return data(); }
  [[nodiscard]] T* end() { return data() + size_; }
  [[nodiscard]] const T* begin() const { return data(); }
  [[nodiscard]] const T* end() const { return data() + size_; }
  [[nodiscard]] std::span<T> span() { return {data(), size_}; }
  [[nodiscard]] std::span<const T> span() const { return {data(), size_}; }

  void fill(const T& value) { std::fill(begin(), end(), value); }

  /// Makes room for `size` items. The contents are lost if that takes a new allocation.
  void ensure(Budget& budget, u64 size) {
    if (size <= size_ && data() != nullptr) return;
    *this = Array();
    *this = Array(budget, size);
  }

  /// Changes the size and keeps the contents.
  void resize(Budget& budget, u64 size) {
    Array resized(budget, size);
    std::copy_n(begin(), std::min(size, size_), resized.begin());
    *this = std::move(resized);
  }

  [[nodiscard]] Array copy(Budget& budget) const {
    Array twin(budget, size_);
    std::copy(begin(), end(), twin.begin());
    return twin;
  }

 private:
  Memory memory_;
  u64 size_ = 0;
};

/// 0, 1, 2, ...
inline Array<u32> identity(Budget& budget, u64 size) {
  Array<u32> items(budget, size);
  for (u64 i = 0; i < size; ++i) items[i] = static_cast<u32>(i);
  return items;
}

/// The inverse of a permutation.
inline Array<u32> inverse(Budget& budget, std::span<const u32> permutation) {
  Array<u32> places(budget, permutation.size());
  for (u64 i = 0; i < permutation.size(); ++i) places[permutation[i]] = static_cast<u32>(i);
  return places;
}

/// Turns counts into the sums before each, and returns the total.
template <class T>
T exclusive_sums(std::span<T> counts) {
  T total = 0;
  for (T& count : counts) total += std::exchange(count, total);
  return total;
}

template <class T>
T load(const void* bytes) {
  T value;
  std::memcpy(&value, bytes, sizeof(T));
  return value;
}

template <class T>
void store(void* bytes, const T& value) {
  std::memcpy(bytes, &value, sizeof(T));
}

}  // namespace lexcore
