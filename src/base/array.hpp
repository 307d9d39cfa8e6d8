// Bulk arrays: zero-filled by default, charged to the budget, on huge pages, moved and never
// copied.
#pragma once

#include <algorithm>
#include <cstring>
#include <span>
#include <type_traits>
#include <utility>

#include "base/budget.hpp"
#include "base/ids.hpp"
#include "base/invariant.hpp"
#include "base/parallel.hpp"

namespace lexcore {

/// Vector loads and stores may overrun any bulk buffer by this many bytes.
inline constexpr u64 kSlack = 64;

/// Two huge pages: a smaller mapping may hold no aligned one.
inline constexpr u64 kHugePagesFrom = 4 * kMiB;

/// What new memory holds.
enum class Contents {
  zeros,
  untouched_zeros,  ///< Most of it may never be used, so it gets no huge pages.
  anything,         ///< Each item will be written before it is read.
};

/// An anonymous mapping, page-aligned, from kMappedFrom bytes on.
class Memory {
 public:
  static constexpr u64 kMappedFrom = 64 * kKiB;

  Memory() = default;
  Memory(Budget& budget, u64 bytes, Contents contents = Contents::zeros);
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

/// An Array's items without its ownership. A hot loop copies one, to keep the address in a
/// register.
template <class T, class Index>
class ArrayView {
 public:
  explicit ArrayView(std::span<T> items) : items_(items) {}

  T& operator[](Index i) const {
    LEXCORE_INVARIANT(i < items_.size());
    return items_.data()[i];
  }

 private:
  std::span<T> items_;
};

/// `Index` is what the items are looked up by: a kind of id, or any number.
template <class T, class Index = u64>
class Array {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Array() = default;
  Array(Budget& budget, u64 size, Contents contents = Contents::zeros)
      : memory_(budget, size * sizeof(T) + kSlack, contents), size_(size) {}
  Array(Budget& budget, u64 size, const T& value) : Array(budget, size, Contents::anything) {
    fill(value);
  }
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
  T& operator[](Index i) { return view()[i]; }
  const T& operator[](Index i) const { return view()[i]; }
  [[nodiscard]] ArrayView<T, Index> view() { return ArrayView<T, Index>(span()); }
  [[nodiscard]] ArrayView<const T, Index> view() const { return ArrayView<const T, Index>(span()); }
  [[nodiscard]] IdRange<Index> indices() const { return {0, size_}; }
  [[nodiscard]] T* begin() { return data(); }
  [[nodiscard]] T* end() { return data() + size_; }
  [[nodiscard]] const T* begin() const { return data(); }
  [[nodiscard]] const T* end() const { return data() + size_; }
  [[nodiscard]] std::span<T> span() { return {data(), size_}; }
  [[nodiscard]] std::span<const T> span() const { return {data(), size_}; }

  void fill(const T& value) { std::fill(begin(), end(), value); }

  /// Makes room for `size` items. The contents are lost if that takes a new allocation.
  void ensure(Budget& budget, u64 size, Contents contents = Contents::zeros) {
    if (size <= size_ && data() != nullptr) return;
    *this = Array();
    *this = Array(budget, size, contents);
  }

  /// Changes the size and keeps the contents.
  void resize(Budget& budget, u64 size) {
    Array resized(budget, size);
    std::copy_n(begin(), std::min(size, size_), resized.begin());
    *this = std::move(resized);
  }

  /// Forgets the items from `size` on, and keeps their memory.
  void shorten(u64 size) { size_ = std::min(size, size_); }

  [[nodiscard]] Array copy(Budget& budget) const {
    Array twin(budget, size_, Contents::anything);
    std::copy(begin(), end(), twin.begin());
    return twin;
  }

 private:
  Memory memory_;
  u64 size_ = 0;
};

/// 0, 1, 2, ...
template <class T = u32, class Index = u64>
Array<T, Index> identity(Budget& budget, u64 size) {
  Array<T, Index> items(budget, size, Contents::anything);
  for (const Index i : items.indices()) items[i] = static_cast<T>(i);
  return items;
}

/// The inverse of a permutation.
template <class T, class Index>
Array<Index, T> inverse(Budget& budget, const Array<T, Index>& permutation, unsigned threads = 1) {
  Array<Index, T> places(budget, permutation.size());
  parallel_ranges(threads, permutation.size(), [&](u64 begin, u64 end) {
    for (const Index i : id_range<Index>(begin, end)) places[permutation[i]] = i;
  });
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
