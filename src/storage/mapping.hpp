// A range of a file in memory, charged to the budget in full.
#pragma once

#include "base/array.hpp"
#include "storage/file.hpp"

namespace lexcore {

class Mapping {
 public:
  Mapping() = default;
  /// To write, the range must have been reserved.
  Mapping(Budget& budget, const File& file, u64 offset, u64 bytes, bool writable = false);
  Mapping(Mapping&& other) noexcept { *this = std::move(other); }
  Mapping& operator=(Mapping&& other) noexcept;
  ~Mapping();

  [[nodiscard]] u8* data() const { return data_; }

 private:
  Charge charge_;
  void* pages_ = nullptr;
  u64 length_ = 0;
  u8* data_ = nullptr;
};

/// Reads `count` items into a new array.
template <class T, class Index = u64>
Array<T, Index> read_array(Budget& budget, const File& file, u64 offset, u64 count) {
  Array<T, Index> items(budget, count);
  constexpr u64 kPiece = 4 * kMiB / sizeof(T);  // In pieces, so that the page cache can let go.
  for (u64 i = 0; i < count; i += kPiece) {
    file.read_at(offset + i * sizeof(T), items.span().subspan(i, std::min(kPiece, count - i)));
  }
  return items;
}

}  // namespace lexcore
